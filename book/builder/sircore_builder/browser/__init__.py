"""JupyterLite, which runs the chapters in a reader's browser."""
