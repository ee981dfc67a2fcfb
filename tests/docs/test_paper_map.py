"""The map of the paper names only proofs and tests that exist, and says how each is assured."""

import re
from importlib import import_module
from pathlib import Path

import pytest

from chromacert.certify.proofs.lemmas.coverage import COVERAGE


@pytest.fixture
def paper_map(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "docs" / "_ext")
    return import_module("paper_map")


def test_every_name_in_the_map_exists(paper_map):
    entries = [
        entry for section in paper_map.read_sections().values() for entry in section.values()
    ]
    proved = sum("z3" in entry for entry in entries)
    assert proved >= 20
    page = paper_map.render_paper_map() + paper_map.render_assurance_counts()
    assert "| Proved in whole by z3 | 5 | 5 |" in page
    assert f"| Proved in part by z3 | {proved - 5} | {proved - 5} |" in page
    assert "**Proved in whole by z3:** the proof [`few-sets`]" in page
    assert all(coverage.left in page for coverage in COVERAGE.values())


def test_code_links_lead_to_viewcode_pages(paper_map):
    page = paper_map.render_paper_map()
    links = re.findall(r'href="_modules/(\S+)\.html#(\S+)"', page)
    assert len(links) > 50
    for path, name in links:
        assert f"function:: {name}\n      :module: {path.replace('/', '.')}\n" in page


def test_the_names_of_tests_are_folded_away(paper_map):
    page = paper_map.render_paper_map()
    assert "tests/" in page
    assert "tests/" not in re.sub(r"<details>.*?</details>", "", page, flags=re.DOTALL)


@pytest.mark.parametrize(
    ("title", "entry", "reason"),
    [
        ("Lemma 3.8", {"z3": ["gone"], "paper": "some."}, "must name the proofs"),
        ("Lemma 3.8", {"paper": "all of it."}, "must name the proofs"),
        ("Definition 3.2", {"z3": ["doubling"], "paper": "some."}, "must name the proofs"),
        ("Definition 3.2", {"tests": ["lemmas:gone"]}, "test_gone, which does not exist"),
        ("Definition 3.2", {"edge": ["gone:gone"]}, "gone:gone, which does not exist"),
        ("Definition 3.2", {"exact": ["lemmas:gone"]}, "test_gone, which does not exist"),
        ("Definition 3.2", {"edges": ["lemmas:gone"]}, "unknown keys"),
        ("Definition 3.2", {}, "does not say what checks"),
    ],
)
def test_a_false_entry_is_refused(paper_map, title, entry, reason):
    sections = paper_map.read_sections()
    sections["Section 3: any k"][title] = {"says": "", "page": "index", **entry}
    with pytest.raises(LookupError, match=reason):
        paper_map.render_sections(sections)


def test_the_table_of_proofs_has_three_cells_in_each_row(paper_map):
    rows = paper_map.render_lemma_table().replace(r"\|", "").splitlines()
    assert len(rows) > 20
    assert {row.count("|") for row in rows} == {4}
