// Download a file as it is on the screen, and a notebook in a form that any Jupyter runs.
import { withStills } from "./stills.js";

const KERNEL = { name: "python3", display_name: "Python 3", language: "python" };

function bytesOf({ type, format, content }) {
  if (type === "notebook") {
    const metadata = { ...content.metadata, kernelspec: KERNEL, language_info: { name: "python" } };
    return JSON.stringify({ ...withStills(content), metadata }, null, 1);
  }
  if (format === "base64") return Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0));
  return format === "json" ? JSON.stringify(content, null, 1) : content;
}

export default function ({ app, documents, fileList }, { downloadIcon }) {
  async function download(path, context = documents.findWidget(path, null)?.context) {
    await context?.ready;
    let file;
    if (context?.contentsModel.type === "notebook") {
      // Not from the browser's storage, which may be full.
      file = { type: "notebook", content: context.model.toJSON() };
      context.save();
    } else {
      if (context?.model.dirty && context.canSave) await context.save();
      file = await app.serviceManager.contents.get(path, { content: true });
    }
    const href = URL.createObjectURL(new Blob([bytesOf(file)], { type: "application/octet-stream" }));
    Object.assign(document.createElement("a"), { href, download: path.split("/").pop() }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  // These replace JupyterLite's two commands.
  const inView = () => app.shell.currentWidget?.context;
  app.commands.addCommand("docmanager:download", {
    label: "Download",
    caption: "Save, and download a copy to keep or to hand in",
    icon: downloadIcon,
    isEnabled: () => Boolean(inView()),
    execute: () => download(inView().path, inView()),
  });
  app.commands.addCommand("filebrowser:download", {
    label: "Download",
    icon: downloadIcon,
    async execute() {
      for (const { path, type } of [...fileList.selectedItems()]) {
        if (type !== "directory") await download(path);
      }
    },
  });
}
