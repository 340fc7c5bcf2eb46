// Open the file that the address names, and keep the file in view there, so that a reload returns
// to it. JupyterLite's own opener, which this replaces, takes the name out of the address.
export default function ({ app, documents }) {
  const paths = new URLSearchParams(location.search).getAll("path");
  app.started.then(() => paths.forEach((path) => documents.openOrReveal(path)));

  const follow = () => {
    const path = app.shell.currentWidget?.context?.path;
    if (path) history.replaceState(history.state, "", `?path=${encodeURIComponent(path)}`);
  };
  app.shell.currentChanged.connect((_, { newValue }) => {
    newValue?.context?.pathChanged.connect(follow);
    follow();
  });
}
