"""What makes the site, the PDF and the class notebooks. Only the command line imports it."""
