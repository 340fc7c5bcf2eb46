// Run all the cells without leaving the place, and show the error if a run of several stops at one.
export default function ({ app }, { NotebookActions }) {
  app.commands.addCommand("sircore:run-all", {
    label: "Run all",
    caption: "Run all the cells, from the first",
    execute() {
      const { content, sessionContext } = app.shell.currentWidget;
      return NotebookActions.runCells(content, content.widgets, sessionContext);
    },
  });

  const runOf = new WeakMap();
  let queued = [];
  NotebookActions.executionScheduled.connect((_, { cell }) => {
    // The cells of one run are all queued in the same turn.
    if (!queued.length) queueMicrotask(() => (queued = []));
    queued.push(cell);
    runOf.set(cell, queued);
  });
  NotebookActions.executed.connect(async (_, { notebook, cell, success }) => {
    // A reader who is typing keeps the cursor.
    if (success || runOf.get(cell).length === 1 || notebook.mode === "edit") return;
    notebook.activeCellIndex = notebook.widgets.indexOf(cell);
    await notebook.scrollToItem(notebook.activeCellIndex, "end");
    // Only now that the cell is drawn is its height known.
    requestAnimationFrame(() => cell.node.scrollIntoView({ block: "end" }));
  });
}
