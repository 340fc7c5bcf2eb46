# JupyterLite's settings. app.py adds those that depend on the build.
appName: The SIR epidemic, exactly
# For the button on a chapter's page, and for the tests.
exposeAppInBrowser: true
# The book's extension takes their place.
disabledExtensions:
  - "@jupyterlite/application-extension:download"
  - "@jupyterlite/application-extension:logo"
  - "@jupyterlite/application-extension:opener"
settingsOverrides:
  "@jupyterlab/docmanager-extension:plugin":
    # In seconds. The default of two minutes would lose an answer to a reload.
    autosaveInterval: 2
  "@jupyterlab/mainmenu-extension:plugin":
    menus:
      - id: jp-mainmenu-file
        items: [{command: "docmanager:download", rank: 6}]
  "@jupyterlab/notebook-extension:panel":
    # These come first, since a phone has room for no others.
    toolbar:
      - {name: run, command: "notebook:run-cell-and-select-next", label: Run, rank: 1}
      - {name: run-all, command: "sircore:run-all", rank: 2}
      - {name: interrupt, command: "notebook:interrupt-kernel", label: Stop, caption: Stop Python, rank: 3}
      - {name: download, command: "docmanager:download", label: Download, rank: 4}
      - {name: kernelStatus, rank: 5}
  "@jupyterlab/notebook-extension:tracker":
    codeCellConfig: {lineNumbers: false, lineWrap: true}
    # A notebook from a desktop names another kernel.
    autoStartDefaultKernel: true
    # By default only the cells in view are in the page, and some go missing as outputs grow.
    windowingMode: defer
