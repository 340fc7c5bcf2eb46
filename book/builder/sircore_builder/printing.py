"""What changes between the site and the printed book."""

from pathlib import Path

import yaml
from docutils import nodes
from sphinx.addnodes import index, start_of_file
from sphinx_exercise.nodes import is_exercise_node, solution_node
from sphinx_proof.nodes import proof_node

from . import folds, indexing

_BIBLIOGRAPHY = "book/pages/bibliography"
_GALLERY = "book/pages/gallery"


def adapt(tree: nodes.document, toc: Path) -> None:
    """Adjust the tree of the whole book, as Sphinx has assembled it for LaTeX."""
    _leave_out_folded(tree)
    _unfold(tree)
    _embolden_verdicts(tree)
    _label_anchors(tree)
    _label_exercises(tree)
    _tag_equations(tree)
    _title_proofs(tree)
    _fill_empty_cells(tree)
    _spell_entries_alike(tree)
    _unnumber_front_pages(tree)
    _mark_parts(tree, toc)
    _gather_solutions(tree)


def _leave_out_folded(tree: nodes.document) -> None:
    """Leave out what the site folds away, except for the solutions; and the site's own index."""
    for node in list(tree.findall(nodes.Element)):
        if "screen-only" in node["classes"]:
            # Other pages link to the verdicts in it.
            labels = [label for fold in node.findall(folds.details) for label in _labels(fold)]
            node.parent.replace(node, labels)
        elif isinstance(node, start_of_file) and node["docname"] == indexing.PAGE:
            # Links to that page lead to LaTeX's index, which comes after it.
            label = rf"\gappto\theindex{{\label{{\detokenize{{{indexing.PAGE}::doc}}}}}}"
            node[:] = [nodes.raw("", label, format="latex")]
        elif "tag_hide-input" in node["classes"]:
            for part in list(node.findall(nodes.container)):
                if "cell_input" in part["classes"]:
                    part.parent.remove(part)


def _label(name: str) -> nodes.raw:
    return nodes.raw("", rf"\phantomsection\label{{\detokenize{{{name}}}}}", format="latex")


def _labels(place: nodes.Element) -> list[nodes.Node]:
    """Sphinx would write none before a table, or for a name that begins with "equation"."""
    file = place.parent
    while "docname" not in file:
        file = file.parent
    return [_label(f"{file['docname']}:{name}") for name in place["ids"]]


def _unfold(tree: nodes.document) -> None:
    """A verdict and its witness become one small paragraph."""
    for fold in list(tree.findall(folds.details)):
        summary, *rest = fold.children
        words = [word for part in rest for word in [nodes.Text(" "), *part.children]]
        small, end = (nodes.raw("", latex, format="latex") for latex in (r"{\small ", r"\par}"))
        line = nodes.paragraph("", "", small, *summary.children, nodes.Text("."), *words, end)
        fold.parent.replace(fold, [*_labels(fold), line])


def _embolden_verdicts(tree: nodes.document) -> None:
    for badge in [each for each in tree.findall(nodes.inline) if "verdict" in each["classes"]]:
        badge.parent.replace(badge, nodes.strong("", "", *badge.children))


def _label_anchors(tree: nodes.document) -> None:
    for place in list(tree.findall(nodes.container)):
        if "anchor" in place["classes"]:
            place.parent.replace(place, _labels(place))


def _label_exercises(tree: nodes.document) -> None:
    """Their own labels lack the name of their file, which a link from another page has."""
    for exercise in list(tree.findall(is_exercise_node)):
        exercise.parent.insert(exercise.parent.index(exercise), _labels(exercise))


def _tag_equations(tree: nodes.document) -> None:
    for formula in (each for each in tree.findall(nodes.math_block) if "tag" in each):
        latex = rf"\begin{{equation*}}{formula.astext()}\tag{{{formula['tag']}}}\end{{equation*}}"
        formula[:], formula["nowrap"] = [nodes.Text(f"\n{latex}\n")], True


def _title_proofs(tree: nodes.document) -> None:
    """A proof only begins with its name, but LaTeX draws a title bar on every box."""
    for proof in tree.findall(proof_node):
        opening = next(proof.findall(nodes.Text))
        opening.parent.replace(opening, nodes.Text(opening.removeprefix("Proof. ")))
        proof[0].insert(0, nodes.title(text="Proof"))


def _fill_empty_cells(tree: nodes.document) -> None:
    """LaTeX gives a row two lines if one of its cells has none."""
    for cell in tree.findall(nodes.entry):
        if not cell.astext():
            cell[:] = [nodes.paragraph(text="\N{NO-BREAK SPACE}")]


def _spell_entries_alike(tree: nodes.document) -> None:
    """Sphinx's macro for a hyphen reaches the index in two forms, which would make two entries."""
    for marker in tree.findall(index):
        marker["entries"] = [
            (kind, name.replace("-", "\N{HYPHEN}"), *rest)
            for kind, name, *rest in marker["entries"]
        ]


def _unnumber_front_pages(tree: nodes.document) -> None:
    """Their sections would be numbered, and put every later number out of step with the site."""

    def flatten(parent: nodes.Element) -> None:
        for section in [child for child in parent.children if isinstance(child, nodes.section)]:
            flatten(section)
            title, *content = section.children
            parent.replace(section, [nodes.rubric("", title.astext()), *content])

    flatten(next(tree.findall(nodes.section)))
    for file in (file for file in tree.findall(start_of_file) if file["docname"] == _GALLERY):
        flatten(file)
        file[:0] = [nodes.raw("", r"\clearpage", format="latex"), _label(f"{_GALLERY}::doc")]


def _unboxed(solution: nodes.Element) -> nodes.Element:
    """LaTeX cannot always break a box of code between pages, and then prints over the footer."""
    title, *content = solution.children
    heading = nodes.rubric("", "", *title.children)
    return nodes.container("", heading, nodes.target(ids=solution["ids"]), *content)


def _gather_solutions(tree: nodes.document) -> None:
    """Move the solutions to a chapter at the end, with a section for each chapter that has any."""
    gathered = nodes.section("", nodes.title(text="Solutions"), ids=["solutions"])
    files = list(tree.findall(start_of_file))
    for file in files:
        if solutions := list(file.findall(solution_node)):
            title = next(file.findall(nodes.title)).deepcopy()
            for solution in solutions:
                solution.parent.remove(solution)
            name = f"solutions-{nodes.make_id(file['docname'])}"
            section = nodes.section("", title, *map(_unboxed, solutions), ids=[name])
            # LaTeX's labels are made from the name of the file that a link stands in.
            gathered += start_of_file("", section, docname=file["docname"])
    if len(gathered) > 1:
        # LaTeX prints the works cited last of all, so their page must stay just before them.
        chapters = files[-1].parent
        later = [file for file in files if file["docname"] == _BIBLIOGRAPHY]
        chapters.insert(chapters.index(later[0]) if later else len(chapters), gathered)


def _mark_parts(tree: nodes.document, toc: Path) -> None:
    parts = yaml.safe_load(toc.read_text(encoding="utf-8")).get("parts", [])
    captions = {part["chapters"][0]["file"]: part.get("caption") for part in parts}
    for file in list(tree.findall(start_of_file)):
        if caption := captions.get(file["docname"]):
            entry = rf"\phantomsection\addcontentsline{{toc}}{{part}}{{{caption}}}"
            latex = rf"\clearpage{entry}\part*{{{caption}}}"
            file.parent.insert(file.parent.index(file), nodes.raw("", latex, format="latex"))
