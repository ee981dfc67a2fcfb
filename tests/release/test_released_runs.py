"""Every algorithm colors as the release at c5ebd31 did, and takes up that release's journals."""

import json
import shutil
from pathlib import Path

import pytest
import released_runs as runs
from support import ROOT

from chromacert import OnlineColorer, audit, read_graph
from chromacert.spec.graph.csr import CsrAdjacency

RELEASED = json.loads(Path(__file__).with_name("c5ebd31.json").read_text())
JOURNALS = ROOT / "tests/samples/journal/c5ebd31"


@pytest.mark.parametrize("group", runs.DETERMINISTIC)
def test_runs_are_as_released(group):
    assert runs.DETERMINISTIC[group]() == RELEASED[group]


@pytest.mark.parametrize("group", runs.SEEDED)
def test_seeded_runs_are_as_released(group):
    assert runs.SEEDED[group]() == RELEASED[group], (
        "A seed gives other colors than in the release. If the algorithm is unchanged, then"
        " Python's `random` may have changed, and released journals will not resume."
    )


@pytest.mark.parametrize("name", runs.LARGE)
def test_the_large_graphs_are_flat_as_the_fast_path_needs(name):
    assert isinstance(runs.get_graph(name).earlier, CsrAdjacency)


@pytest.mark.filterwarnings("ignore:.*ignored the journal's constraints")
@pytest.mark.parametrize("name", RELEASED["journals"])
def test_a_released_journal_resumes_whole(name, tmp_path):
    released = JOURNALS / f"{name}.jsonl"
    path = Path(shutil.copy(released, tmp_path))
    records = map(json.loads, released.read_text().splitlines())
    colors = {record["vertex"]: record["color"] for record in records if "vertex" in record}
    with OnlineColorer(journal=path, **runs.JOURNALS[name]) as colorer:
        assert colorer.coloring == colors
        assert len(colors) == len(runs.list_arrivals(name))
        assert audit(colorer.certificate(), read_graph(path))
    assert runs.add_to_journal(path, name, []) == RELEASED["journals"][name]
    assert path.read_bytes() == released.read_bytes()


@pytest.mark.parametrize("name", RELEASED["journals"])
def test_a_released_journal_is_written_again_byte_for_byte(name, tmp_path):
    path = tmp_path / "journal.jsonl"
    assert runs.write_journal(path, name) == RELEASED["journals"][name]
    assert path.read_bytes() == (JOURNALS / f"{name}.jsonl").read_bytes()


@pytest.mark.parametrize("name", RELEASED["journals"])
def test_half_a_released_journal_goes_on_to_the_whole(name, tmp_path):
    whole = (JOURNALS / f"{name}.jsonl").read_bytes()
    path = tmp_path / "journal.jsonl"
    path.write_bytes(b"".join(whole.splitlines(keepends=True)[:16]))
    runs.add_to_journal(path, name, runs.list_arrivals(name))
    assert path.read_bytes() == whole
