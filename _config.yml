title: The SIR epidemic, exactly
author: The sircore authors
copyright: "2026"

# With the project's address here, every page gets Binder and Colab buttons, and a downloaded
# notebook installs what it needs. A GitHub workflow supplies it. See book/pages/running.md.
repository:
  url: ""
  branch: main

only_build_toc_files: true
exclude_patterns: [.*, _build, class, notebooks, sircore, sirfit, tests, book/builder, book/sirbook, book/generated/downloads]

# sircore_builder.extension executes the notebooks with papermill before Sphinx reads them.
execute:
  execute_notebooks: "off"

html:
  favicon: book/static/favicon.svg

bibtex_bibfiles: [book/references.bib]

parse:
  myst_enable_extensions: [amsmath, attrs_inline, colon_fence, deflist, dollarmath]

latex:
  # Its styles need a further 1.4 GB of fonts.
  use_jupyterbook_latex: false
  latex_engine: xelatex
  latex_documents:
    targetname: sircore.tex

sphinx:
  extra_extensions:
    - sircore_builder.extension
    - sphinx_exercise
    - sphinx_proof
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx.ext.viewcode
    - sphinx-mathjax-offline
  config:
    autodoc_typehints: none
    autodoc_member_order: bysource
    bibtex_reference_style: author_year
    html_static_path: [book/static]
    html_css_files: [book.css]
    html_js_files: [[access.js, {defer: defer}], [folds.js, {defer: defer}]]
    html_show_copyright: false
    # A screen reader still gets each formula, as MathML.
    mathjax3_config: {options: {menuOptions: {settings: {inTabOrder: false}}}}
    # The builder folds admonitions itself.
    togglebutton_selector: .toggle
    napoleon_attr_annotations: false
    napoleon_use_ivar: true
    nb_code_prompt_show: Show code
    nb_code_prompt_hide: Hide code
    numfig_format: {figure: "Figure %s", table: "Table %s"}
    latex_domain_indices: false
    latex_use_xindy: false
    latex_elements:
      papersize: a4paper
      figure_align: H
      tableofcontents: \renewcommand{\contentsname}{Contents}\sphinxtableofcontents
      fncychap: ""
      preamble: |
        \usepackage{etoolbox,needspace}
        % A box's title stays with its text.
        \BeforeBeginEnvironment{sphinxadmonition}{\Needspace*{6\baselineskip}}
        % So does a heading with a box that follows it.
        \preto\section{\Needspace*{12\baselineskip}}
        % The page of the bibliography has its own heading.
        \patchcmd{\thebibliography}{\chapter*{\bibname}}{}{}{}
        \renewenvironment{sphinxthebibliography}[1]{\begin{thebibliography}{#1}}{\end{thebibliography}}
        \renewcommand{\sphinxstyleindexentry}[1]{#1}
      extraclassoptions: openany,oneside
