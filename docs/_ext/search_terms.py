"""Makes a search for "Lemma 3.8", "3.8" or a key term lead first to the page that explains it."""

from collections import defaultdict
from functools import cache

import paper_map
from sphinx.application import Sphinx


@cache
def _get_terms_by_page() -> dict[str, list[str]]:
    terms = defaultdict(list)
    for section in paper_map.read_sections().values():
        for title, entry in section.items():
            terms[entry["page"]] += [title, title.split()[1]] if "." in title else [title]
    return terms


def _add_terms(app: Sphinx, docname: str, source: list[str]) -> None:
    """Add main index entries, which Sphinx ranks above every other hit."""
    if terms := _get_terms_by_page().get(docname):
        entries = ", ".join(f"!{term}" for term in terms)
        heading, _, rest = source[0].partition("\n")
        source[0] = f"{heading}\n\n```{{index}} {entries}\n```\n{rest}"


def setup(app: Sphinx) -> None:
    """Register the extension."""
    app.connect("source-read", _add_terms)
