"""The docs say what the product does."""

import json
import os
import re
import shutil
from importlib.util import find_spec

import core
import front_picture
import paper_map
import pytest
import replays
from examples import BLOCK, PAGES, list_failures, run_shell
from support import ROOT

from chromacert.certify.proofs import prove_upper_bound

WITH_EXAMPLES = [page for page in PAGES if BLOCK.search(page.read_text())]


def list_missing_tools(text):
    """The programs of others that a page's examples run, and that are not installed."""
    examples = "".join(block for _, block in BLOCK.findall(text))
    found = {"cadical": shutil.which, "cvc5": shutil.which, "drup": find_spec}
    return [tool for tool, find in found.items() if tool in examples and not find(tool)]


@pytest.mark.heavy
@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_example_prints_what_its_page_shows(page, tmp_path):
    if missing := ", ".join(list_missing_tools(page.read_text())):
        assert not os.environ.get("CHROMACERT_NEEDS_SOLVERS"), f"not installed: {missing}"
        pytest.skip(f"its examples need {missing}, which .ci/run installs")
    assert list_failures(page.read_text(), tmp_path) == []


def test_a_wrong_example_is_caught(tmp_path):
    page = "```console\n$ echo 1\n2\n```\n```pycon\n>>> 1\n2\n```\n"
    assert len(list_failures(page, tmp_path)) == 2


@pytest.mark.heavy
def test_the_demo_certifies_an_optimum_and_a_refutation(tmp_path):
    printed = run_shell(f"python '{ROOT}/docs/demo.py'", tmp_path)
    assert "10 colors; at least 10 are needed; optimal; certified" in printed
    assert "certified\n  The graph needs at least 3 colors." in printed


@pytest.mark.parametrize(
    ("in_the_readme", "in_the_benchmarks"),
    [
        (r"uses (\d+) colors where First-Fit", r"\| 3 \| \d+ \| (\d+) \|"),
        (r"where First-Fit uses (\d+)", r"\| 3 \| (\d+) \|"),
        (r"On (\d+) random graphs", r"On (\d+) random k-colorable"),
        (r"uses (\d+%) of First-Fit's", r"That is (\d+%)"),
        (r"On (\d+) graphs of the public", r"on all (\d+) files"),
        (r"it uses (\d+) colors, and First-Fit", r"it takes (\d+) colors, and First-Fit"),
        (r"million edges takes (\S+) s", r"as numbers \| rustworkx \| \S+ \| \S+ \| (\S+) s"),
        (r"rustworkx takes (\S+) s", r"as numbers \| rustworkx .*? MB \| (\S+) s"),
        (r"on (\d+) of \d+ DIMACS", r"certified from both sides \| (\d+)"),
        (r"of (\d+) DIMACS", r"Of the (\d+) graphs"),
    ],
)
def test_the_readmes_figures_are_those_of_the_benchmarks(in_the_readme, in_the_benchmarks):
    def find_figure(pattern, page):
        return re.search(pattern, " ".join((ROOT / page).read_text().split()))[1]

    assert find_figure(in_the_readme, "README.md") == find_figure(
        in_the_benchmarks, "docs/benchmarks.md"
    )


def test_the_recorded_table_3_is_current():
    rows = json.loads((ROOT / "docs/recorded/table-3.json").read_text())["rows"]
    assert [row["layers"] for row in rows] == list(range(1, 11))
    for row in rows[:3]:
        assert row["gamma"] == str(prove_upper_bound(row["layers"]).gamma)
    assert [row["scaled"] for row in rows if row["layers"] in (8, 10)] == [12594791833, 6768698521]


def test_a_dead_reference_fails_the_map():
    assert (
        "_modules/chromacert/reference/problems/any_k/algorithm_1.html#"
        in paper_map.render_paper_map()
    )
    with pytest.raises(LookupError, match="does not exist"):
        paper_map._render_code_link("reference/problems/any_k/algorithm_1.py:Algorithm1.gone")


def test_the_trusted_code_is_what_an_audit_loads():
    inner = core.list_core_files()
    assert {"certify/core/worker.py", "spec/certificate/witness.py", "spec/errors.py"} <= inner
    assert not any(file.startswith(("spec/bounds", "spec/io")) for file in inner)
    assert sum(core.count_lines(file)[0] for file in inner) <= 1300

    loaded = core.list_audit_files()
    assert not any(file.startswith(("reference/problems", "reference/runtime")) for file in loaded)
    assert not any("/tables/" in file or "notebooks" in file for file in loaded)
    listed = core.render_trusted_code()
    for file in (
        "certify/verdict",
        "certify/cli/console",
        "spec/graph/ordering",
        "spec/graph/csr_numpy",
    ):
        assert f"`{file}.py`" in listed


def test_the_readmes_picture_is_current():
    assert front_picture.PATH.read_text() == front_picture.draw_comparison().to_svg()


def test_each_page_that_shows_a_replay_has_a_run():
    pages = [page for page in PAGES if "<!-- replay -->" in page.read_text()]
    showing = {"front" if page == ROOT / "docs/index.md" else page.stem for page in pages}
    assert showing == {name for name, _ in replays.iter_runs()}
