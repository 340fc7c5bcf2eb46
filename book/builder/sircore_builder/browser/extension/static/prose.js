// A cell tagged "prose" is folded code that writes a paragraph. It should pass for Markdown.
const isProse = ({ model }) => model.type === "code" && model.getMetadata("tags")?.includes("prose");

// JupyterLab clears a cell as soon as it is queued, and a run may never reach it.
function keepUntilItsTurn(cell) {
  const { outputs } = cell.model;
  const text = outputs.toJSON().filter((output) => output.data?.["text/markdown"]);
  queueMicrotask(() => {
    if (cell.model.executionState !== "running") return;
    outputs.fromJSON(text);
    cell.outputArea.future.registerMessageHook(({ header }) => {
      if (header.msg_type === "execute_input") outputs.clear();
      return true;
    });
  });
}

export default function ({ onNotebook }, { NotebookActions }) {
  onNotebook(({ content, model }) => {
    const mark = () => content.widgets.forEach((c) => c.toggleClass("prose", Boolean(isProse(c))));
    model.cells.changed.connect(mark, content);
    mark();
  });
  NotebookActions.executionScheduled.connect((_, { cell }) => {
    if (!isProse(cell)) return;
    // Enter unfolds it, as it does Markdown.
    cell.inputHidden = true;
    keepUntilItsTurn(cell);
  });
}
