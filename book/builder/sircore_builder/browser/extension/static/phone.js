// On a narrow screen the side panels would leave no room for the notebook.
export default function ({ app: { shell, restored } }) {
  const narrow = matchMedia("(max-width: 760px)");
  const closeFileList = () => narrow.matches && shell.collapseLeft();
  const fit = () => {
    closeFileList();
    if (shell.isSideTabBarVisible("right") === narrow.matches) {
      shell.toggleSideTabBarVisibility("right");
    }
  };
  restored.then(fit);
  narrow.addEventListener("change", fit);
  shell.currentChanged.connect(closeFileList);
}
