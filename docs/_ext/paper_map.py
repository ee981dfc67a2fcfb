"""Renders ``paper-map.toml``. A reference to missing code or a missing test fails the build."""

import ast
import tomllib
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import Any

from pages import ROOT

from chromacert.certify.proofs.lemmas import catalog
from chromacert.certify.proofs.lemmas.coverage import COVERAGE, Extent
from chromacert.certify.proofs.lemmas.proof import Proof
from chromacert.certify.proofs.lemmas.whole import axioms
from chromacert.certify.proofs.lemmas.whole.argument import WholeProof

STATEMENTS = {"3": 19, "4": 15, "5": 15, "6": 7}
"""How many numbered statements each section of the paper has."""
ALGORITHMS = 8
CONJECTURES = ["7.3", "7.4"]

BY_Z3 = {extent: f"Proved in {extent} by z3" for extent in Extent}
BY_TESTS = {
    "exact": "Recomputed exactly",
    "edge": "Tested at its edge",
    "tests": "Tested on examples",
}
"""The kinds of test evidence, strongest first."""
ON_PAPER = "On paper only"
RANKING = [*BY_Z3.values(), *BY_TESTS.values(), ON_PAPER]


@cache
def _parse_file(path: str) -> ast.Module:
    return ast.parse((ROOT / path).read_text())


def _check_defined(path: str, name: str) -> None:
    """Raise unless the file ``path`` defines ``name``, a function, class or ``Class.method``."""
    scope: Any = _parse_file(path)
    for part in name.split("."):
        scope = next((node for node in scope.body if getattr(node, "name", None) == part), None)
        if scope is None:
            raise LookupError(f"the map of the paper names {path}:{name}, which does not exist")


def _split_reference(reference: str) -> tuple[str, str]:
    """Return the module and the qualified name of ``path:Class.method``."""
    path, _, name = reference.partition(":")
    _check_defined(path, name)
    return "chromacert." + path.removesuffix(".py").replace("/", "."), name


def _render_code_link(reference: str) -> str:
    module, name = _split_reference(reference)
    address = f"_modules/{module.replace('.', '/')}.html#{name}"
    return f'<a href="{address}" title="{reference.partition(":")[0]}">`{name}`</a>'


def _declare_objects(entries: list[dict[str, Any]]) -> str:
    """Declare the linked code in a hidden block, so that viewcode writes its source pages."""
    references = sorted({reference for entry in entries for reference in entry.get("code", ())})
    declarations = (
        f"   .. py:function:: {name}\n      :module: {module}\n      :no-index:\n"
        "      :no-contents-entry:\n"
        for module, name in map(_split_reference, references)
    )
    return "\n".join(["```{eval-rst}", ".. container:: source-anchors\n", *declarations, "```"])


def _render_test_name(reference: str) -> str:
    file, _, name = reference.partition(":")
    found = list((ROOT / "tests").rglob(f"test_{file}.py"))
    if len(found) != 1:
        raise LookupError(f"the map of the paper names {reference}, which does not exist")
    path = str(found[0].relative_to(ROOT))
    _check_defined(path, f"test_{name}")
    return f"`test_{name}` in `{path}`"


def _get_proof_names() -> dict[str, list[str]]:
    statements = catalog.group_by_statement(catalog.list_proofs())
    return {title: [proof.name for proof in proofs] for title, proofs in statements.items()}


def _check_entry(title: str, entry: dict[str, Any], proof_names: list[str]) -> None:
    """Raise if ``entry`` names no evidence, or other proofs than ``proof_names``."""
    if unknown := entry.keys() - {"says", "page", "code", "z3", "paper", "note", *BY_TESTS}:
        raise LookupError(f"the map of the paper gives {title} the unknown keys {sorted(unknown)}")
    if entry.get("z3", []) != proof_names:
        raise LookupError(f"the map of the paper must name the proofs {proof_names} for {title}")
    if not list_assurances(title, entry):
        raise LookupError(f"the map of the paper does not say what checks {title}")


def list_assurances(title: str, entry: dict[str, Any]) -> list[str]:
    """Return the kinds of evidence that any part of ``entry`` has."""
    kinds = [label_text for kind, label_text in BY_TESTS.items() if entry.get(kind)]
    if title in COVERAGE:
        kinds.append(BY_Z3[COVERAGE[title].extent])
    if "paper" in entry or BY_Z3[Extent.PART] in kinds:
        kinds.append(ON_PAPER)
    return kinds


def _render_entry(title: str, entry: dict[str, Any]) -> Iterator[str]:
    """Yield the statement, its code and its page, and a collapsed list of its evidence."""
    links = [f"Page: []({entry['page']}.md)"]
    if "code" in entry:
        links.insert(0, f"Code: {', '.join(map(_render_code_link, entry['code']))}")
    yield f"{title}\n: {entry['says']}\n"
    yield f"  {' · '.join(links)}\n"
    strongest = min(list_assurances(title, entry), key=RANKING.index)
    yield f"  <details><summary>{strongest}</summary>\n"
    yield from _render_evidence(title, entry)
    yield "\n  </details>\n"


def _render_evidence(title: str, entry: dict[str, Any]) -> Iterator[str]:
    if coverage := COVERAGE.get(title):
        steps = "; ".join(map(_render_proof_link, entry["z3"]))
        yield f"  - **{BY_Z3[coverage.extent]}:** {steps}. {coverage.left}"
    for kind, label_text in BY_TESTS.items():
        if names := entry.get(kind):
            yield f"  - **{label_text}:** {'; '.join(map(_render_test_name, names))}"
    if "paper" in entry:
        yield f"  - **{ON_PAPER}:** {entry['paper']}"
    if "note" in entry:
        yield f"  - **Note:** {entry['note']}"


def _render_proof_link(name: str) -> str:
    return f"the proof [`{name}`](lemmas.md)"


def _render_counts(entries: dict[str, dict[str, Any]]) -> Iterator[str]:
    each = [list_assurances(title, entry) for title, entry in entries.items()]
    strongest = Counter(min(kinds, key=RANKING.index) for kinds in each)
    yield "| Assurance | Entries that have it | Entries for which it is the strongest |"
    yield "|---|--:|--:|"
    for label_text in RANKING:
        entry_count = sum(label_text in kinds for kinds in each)
        label = f"{label_text}, in whole or in part" if label_text == ON_PAPER else label_text
        yield f"| {label} | {entry_count} | {strongest[label_text]} |"
    yield ""


def read_sections() -> dict[str, dict[str, dict[str, Any]]]:
    """Return the entries of each section, by title."""
    return tomllib.loads((ROOT / "docs" / "paper-map.toml").read_text())


def render_sections(sections: dict[str, dict[str, dict[str, Any]]]) -> str:
    """Return the entries as Markdown, under a heading for each section."""
    numbers = [title.split()[1] for entries in sections.values() for title in entries]
    expected = [f"{s}.{i + 1}" for s, count in STATEMENTS.items() for i in range(count)]
    if wrong := set(numbers) ^ {*expected, *CONJECTURES, *(str(i + 1) for i in range(ALGORITHMS))}:
        raise LookupError(f"the map of the paper lacks or invents {sorted(wrong)}")
    proof_names = _get_proof_names()
    lines = []
    for section, section_entries in sections.items():
        lines.append(f"## {section}\n")
        for title, entry in section_entries.items():
            _check_entry(title, entry, proof_names.get(title, []))
            lines += _render_entry(title, entry)
    entries = [entry for section in sections.values() for entry in section.values()]
    return "\n".join([*lines, _declare_objects(entries)])


def render_assurance_counts() -> str:
    """Return a table of the number of entries with each kind of evidence."""
    by_title = {
        title: entry for entries in read_sections().values() for title, entry in entries.items()
    }
    return "\n".join(_render_counts(by_title))


def render_paper_map() -> str:
    """Return every numbered statement and algorithm, by section."""
    return render_sections(read_sections())


def render_whole_lemma_table() -> str:
    """Return a table of the proofs for all graphs, with their hypotheses."""
    return _render_proof_table(
        [proof for proof in catalog.list_proofs() if isinstance(proof, WholeProof)]
    )


def render_lemma_table() -> str:
    """Return a table of the proofs of single steps, with their premises."""
    return _render_proof_table(
        [proof for proof in catalog.list_proofs() if isinstance(proof, Proof)]
    )


def render_axiom_list() -> str:
    """Return a list of the axioms that the proofs for all graphs assume."""
    all_axioms = (*axioms.EXISTENTIAL_AXIOMS, *axioms.UNIVERSAL_AXIOMS)
    return "\n".join(f"- `{axiom.__name__}`: {axiom.__doc__}" for axiom in all_axioms)


def _render_proof_table(proofs: list[Proof | WholeProof]) -> str:
    rows = [("Proof", "What it assumes", "What z3 proves")]
    for proof in proofs:
        titles = [f"**{t}**" if COVERAGE[t].extent is Extent.WHOLE else t for t in proof.statements]
        rows.append(
            (f"{', '.join(titles)}: `{proof.name}`", "; ".join(proof.assumes), proof.proves)
        )
    lines = ["| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |" for row in rows]
    return "\n".join([lines[0], "|---|---|---|", *lines[1:]])
