// A notebook's file may hold an output as a list of lines. A Jupyter server joins them, but
// JupyterLite does not, and would show a comma at the start of each.
export default function ({ onNotebook }) {
  onNotebook(({ model }) => {
    const read = model.fromJSON.bind(model);
    model.fromJSON = (notebook) => {
      for (const { data = {} } of notebook.cells.flatMap((cell) => cell.outputs ?? [])) {
        for (const [type, content] of Object.entries(data)) {
          if (Array.isArray(content) && !type.endsWith("json")) data[type] = content.join("");
        }
      }
      read(notebook);
    };
  });
}
