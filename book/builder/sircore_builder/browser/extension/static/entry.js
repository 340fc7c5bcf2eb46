// JupyterLab takes an extension as webpack would pack it: `init` is offered the application's own
// packages, and `get` returns the plugin. Written out here, that needs no bundler.
{
  const PARTS = [
    "address", "alt-text", "book-link", "download", "lines", "long-output", "one-copy", "phone",
    "prose", "run-all", "saving", "stills", "stop", "uploads",
  ];
  const PACKAGES = [
    "@jupyterlab/apputils", "@jupyterlab/docmanager", "@jupyterlab/notebook",
    "@jupyterlab/filebrowser", "@jupyterlab/rendermime", "@jupyterlab/services",
    "@jupyterlab/ui-components", "@jupyterlite/kernel", "@lumino/widgets",
  ];
  const beside = ((script) => (name) => new URL(name, script).href)(document.currentScript.src);
  const style = { rel: "stylesheet", href: beside("style.css") };
  document.head.append(Object.assign(document.createElement("link"), style));

  // Each part is a function of the services, and of `lab`, which holds all that PACKAGES export.
  const plugin = (parts, lab) => ({
    id: "sircore:book",
    autoStart: true,
    requires: [lab.IDocumentManager, lab.IDefaultFileBrowser, lab.IDefaultDrive, lab.IKernelClient],
    activate(app, documents, fileList, drive, kernels) {
      // `act` gets each notebook's panel before the file is read into it.
      const onNotebook = (act) =>
        app.docRegistry.addWidgetExtension("Notebook", { createNew: (panel) => void act(panel) });
      const services = { app, documents, fileList, drive, kernels, onNotebook };
      for (const part of parts) part.default(services, lab);
    },
  });

  let offered;
  const load = async (name) => (await Object.values(offered[name])[0].get())();
  (window._JUPYTERLAB ??= {}).sircore = {
    init: (packages) => (offered = packages),
    async get() {
      const parts = await Promise.all(PARTS.map((name) => import(beside(`${name}.js`))));
      const lab = Object.assign({}, ...(await Promise.all(PACKAGES.map(load))));
      return () => plugin(parts, lab);
    },
  };
}
