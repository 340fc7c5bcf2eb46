// An uploaded file is stored as its bytes (see app.py), which is how Python reads it. The editor and
// the viewers ask for text, and get it from here.
function asText(file) {
  const bytes = Uint8Array.from(atob(file.content), (byte) => byte.charCodeAt(0));
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
  try {
    const content = new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
    return { ...file, format: "text", content };
  } catch {
    // This is a guess, and saving a wrong one would spoil the file.
    const content = new TextDecoder("windows-1252").decode(bytes);
    return { ...file, format: "text", content, writable: false };
  }
}

export default function ({ drive }) {
  const get = drive.get.bind(drive);
  drive.get = async (path, options) => {
    const file = await get(path, options);
    return options?.format === "text" && file.format === "base64" ? asText(file) : file;
  };
}
