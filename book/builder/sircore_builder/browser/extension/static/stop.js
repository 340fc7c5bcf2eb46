// Python in a browser can be interrupted only through shared memory, which needs headers that a
// static host does not send. So every way to interrupt it offers a restart.
export default function ({ app, kernels }, { Dialog, showDialog }) {
  kernels.interrupt = async () => {
    const { sessionContext } = app.shell.currentWidget;
    const { button } = await showDialog({
      title: "Stop Python?",
      body: "In a browser, a running cell can be stopped only by restarting Python. Your text and your answers are kept. Python forgets what it has computed, so mend the cell and then run the cells again from the top.",
      buttons: [
        Dialog.cancelButton({ label: "Cancel" }),
        Dialog.warnButton({ label: "Stop and restart" }),
      ],
    });
    if (button.accept) await sessionContext.restartKernel();
  };
}
