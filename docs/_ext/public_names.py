"""The list of public names, and links to them from the type annotations of other modules."""

from importlib import import_module
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.nodes import make_refnode

MODULES = (
    "chromacert.reference",
    "chromacert.certify",
    "chromacert.certify.proofs",
    "chromacert.spec",
)


def render_name_list() -> str:
    """Return a link to each public name, grouped by module."""
    paragraphs = []
    for module in MODULES:
        names = sorted(import_module(module).__all__, key=str.lower)
        links = ", ".join(f"{{py:obj}}`~{module}.{name}`" for name in names)
        paragraphs.append(f"### `{module}`\n\n{links}\n")
    return "\n".join(paragraphs)


def _resolve_by_short_name(
    app: Sphinx, environment: Any, node: Any, text: nodes.Element
) -> nodes.reference | None:
    """Link a type that an annotation names by its defining module, not by its public one."""
    if node.get("refdomain") != "py" or not node["reftarget"].startswith("chromacert."):
        return None
    objects = environment.domains["py"].objects
    short_name = node["reftarget"].rpartition(".")[2]
    for module in MODULES:
        if entry := objects.get(f"{module}.{short_name}"):
            source = node.get("refdoc", "api/types")
            return make_refnode(app.builder, source, entry.docname, entry.node_id, text)
    return None


def setup(app: Sphinx) -> None:
    """Register the extension."""
    app.connect("missing-reference", _resolve_by_short_name)
