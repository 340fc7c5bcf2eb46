// The button "Run in your browser".
document.querySelector(".run-button.lite").addEventListener("click", (event) => {
  // Browsers start no worker for a page that was opened as a file, and JupyterLite would stay blank.
  if (location.protocol === "file:") {
    event.preventDefault();
    document.querySelector(".run-note").innerHTML =
      "This needs a web server. In the folder of the site, run " +
      "<code>python -m http.server --bind 127.0.0.1</code>, and open <code>localhost:8000</code>.";
    return;
  }
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  // A second click returns to the first one's tab. A link with a target would reload it.
  const address = new URL(event.currentTarget.href);
  const tab = window.open("", address.href);
  if (!tab) return;
  const path = address.searchParams.get("path");
  if (tab.jupyterapp) tab.jupyterapp.commands.execute("docmanager:open", { path });
  else tab.location = address;
  tab.focus();
  event.preventDefault();
});
