// A widget dies with its Python. Without it, its output shows the picture or text that is beside it.
const WIDGET = "application/vnd.jupyter.widget-view+json";

function still(output) {
  if (!output.data) return output;
  const { [WIDGET]: _, ...data } = output.data;
  return { ...output, data };
}

export function withStills(notebook) {
  const stilled = (cell) => (cell.outputs ? { ...cell, outputs: cell.outputs.map(still) } : cell);
  return { ...notebook, cells: notebook.cells.map(stilled) };
}

export default function ({ onNotebook }) {
  onNotebook(({ model, sessionContext }) => {
    const read = model.fromJSON.bind(model);
    model.fromJSON = (notebook) => read(withStills(notebook));
    sessionContext.statusChanged.connect((_, status) => {
      if (!["restarting", "dead"].includes(status)) return;
      for (const { outputs } of model.cells) {
        outputs?.toJSON().forEach((each, k) => each.data?.[WIDGET] && outputs.set(k, still(each)));
      }
    });
  });
}
