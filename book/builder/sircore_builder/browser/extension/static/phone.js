// On a narrow screen the list of files would leave no room for the notebook.
export default function ({ app }) {
  const narrow = matchMedia("(max-width: 760px)");
  const makeRoom = () => narrow.matches && app.shell.collapseLeft();
  app.restored.then(makeRoom);
  app.shell.currentChanged.connect(makeRoom);
}
