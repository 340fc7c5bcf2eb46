// Warn when a notebook is opened that another tab has open, and let it move here. A tab that has
// crashed or is asleep gives no answer; saving.js sees to it that nothing is overwritten even then.
export default function ({ app, documents, onNotebook }, { Dialog, showDialog }) {
  // Unlike navigator.locks, this is also there over plain HTTP.
  const tabs = new BroadcastChannel(new URL("..", location.href).href);
  // Each open notebook, with a mark by which it knows the answer to its own question.
  const open = new Map();

  async function close(context) {
    await context.sessionContext.shutdown();
    await context.save();
    await documents.closeFile(context.path);
  }

  const answers = {
    opened: ({ path }, mark) => tabs.postMessage({ news: "taken", path, mark }),
    async taken(context, mark) {
      if (open.get(context) !== mark) return;
      open.set(context, "answered");
      const { path } = context;
      const { button } = await showDialog({
        title: "This notebook is open in another tab",
        body: `Your work on ${path} is in that tab, so close this copy and go back to it. If you work here instead, that tab saves the notebook and closes it, and you will need to run the cells again.`,
        buttons: [
          Dialog.cancelButton({ label: "Close this copy" }),
          Dialog.okButton({ label: "Work here" }),
        ],
        defaultButton: 0,
      });
      if (button.accept) return tabs.postMessage({ news: "wanted", path });
      await close(context);
      if (![...app.shell.widgets("main")].some((widget) => widget.context)) window.close();
    },
    async wanted(context) {
      const { path } = context;
      await close(context);
      tabs.postMessage({ news: "left", path });
      Dialog.flush();
      showDialog({
        title: "This notebook has moved to another tab",
        body: `${path} was saved, and you chose to work on it there.`,
        buttons: [Dialog.okButton()],
      });
    },
    // A save of a copy that has not been edited takes up the newer work.
    left: (context) => context.save(),
  };
  tabs.onmessage = ({ data: { news, path, mark } }) => {
    for (const context of open.keys()) if (context.path === path) answers[news](context, mark);
  };

  onNotebook(({ context }) => {
    if (open.has(context)) return;
    open.set(context, Math.random());
    context.disposed.connect(() => open.delete(context));
    tabs.postMessage({ news: "opened", path: context.path, mark: open.get(context) });
  });
}
