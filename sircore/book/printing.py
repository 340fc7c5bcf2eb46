"""What changes between the site and the printed book."""

from docutils import nodes


def adapt(tree: nodes.document) -> None:
    """Leave out what the site folds away, except for the solutions."""
    for node in list(tree.findall(nodes.Element)):
        if "screen-only" in node["classes"]:
            node.parent.remove(node)
        elif "tag_hide-input" in node["classes"]:
            for part in list(node.findall(nodes.container)):
                if "cell_input" in part["classes"]:
                    part.parent.remove(part)
