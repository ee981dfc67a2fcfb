"""The two promises: what a release offered still works, and what it wrote still opens.

Each record beside this file was made by the release that it is named after. Add a record for a
later release with ``record_release.py``, and never edit one.
"""

import json
from pathlib import Path

import pytest
import released_surface as surface

from chromacert import reference, spec
from chromacert.certify import Status, audit

RECORDS = {path.stem: json.loads(path.read_text()) for path in Path(__file__).parent.glob("*.json")}
FIRST = RECORDS["8ef8ffa"]
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
CHANGED_DEFAULTS = {"OnlineColorer": {"sync"}, "read_graph": {"strict"}}
"""Each has an upgrade step in the changelog."""
VARIADIC = ("VAR_POSITIONAL", "VAR_KEYWORD")


def list_broken_parameters(old, new):
    """The parameters for which a call that the old signature took would now fail or differ."""
    if old is None:
        return []
    broken = []
    for index, (name, kind, default) in enumerate(old):
        if kind in POSITIONAL:
            now = new[index] if index < len(new) else None
        else:
            now = next((parameter for parameter in new if parameter[0] == name), None)
        kept = (
            now is not None
            and now[1] in (kind, "POSITIONAL_OR_KEYWORD")
            and (kind == "POSITIONAL_ONLY" or now[0] == name)
            and default in (None, now[2])
        )
        if not kept:
            broken.append(name)
    known = {name for name, _, _ in old}
    added = [parameter for parameter in new if parameter[0] not in known]
    return broken + [name for name, kind, default in added if not default and kind not in VARIADIC]


@pytest.mark.parametrize(
    ("now", "broken"),
    [
        (lambda a, b=1, extra=2, *, c=3, d=4: None, []),
        (lambda b=1, a=0, *, c=3: None, ["a", "b"]),
        (lambda a, b=2, *, c=3: None, ["b"]),
        (lambda a, *, b=1, c=3: None, ["b"]),
        (lambda a, b=1: None, ["c"]),
        (lambda a, b=1, *, c=3, d: None, ["d"]),
    ],
)
def test_a_changed_signature_is_caught(now, broken):
    released = surface.describe_parameters(lambda a, b=1, *, c=3: None)
    assert list_broken_parameters(released, surface.describe_parameters(now)) == broken


@pytest.mark.parametrize("release", sorted(RECORDS))
def test_every_name_keeps_its_signature_members_and_bases(release):
    today = surface.describe_names()
    for name, old in RECORDS[release]["names"].items():
        new = today[name]
        assert old.get("values", {}).items() <= new.get("values", {}).items(), name
        assert set(old.get("bases", ())) <= set(new.get("bases", ())), name
        broken = list_broken_parameters(old.get("parameters"), new.get("parameters"))
        assert set(broken) <= CHANGED_DEFAULTS.get(name.split(".")[-1], set()), name
        for member, parameters in old.get("members", {}).items():
            assert list_broken_parameters(parameters, new["members"][member]) == [], (name, member)


def test_instances_keep_their_documented_attributes():
    known_n = reference.LOCPrime(2, 100)
    assert (known_n.budget, known_n.coloring) == (10, {})
    assert [part.name for part in known_n.parts] == ["ST(2)"]
    leveled = reference.ST(2, "wxyz", 2)
    leveled.add("a", "wx")
    assert (list(leveled.s), leveled.min_degree) == (list("wxyz"), 2)
    (opened,) = leveled.rounds
    assert [list(child.s) for child in opened.children] == [["w", "x"]]
    assert opened.cause is not None
    assert reference.NoDense(range(9)).refreshes == 0
    assert reference.Division(range(9)).t_a == {}
    assert reference.CommonAndSimplify(range(9), spec.StageThresholds(1, 1, 1)).t_a == {}


@pytest.mark.parametrize("command", RECORDS["c5ebd31"]["options"])
def test_every_command_keeps_its_options(command):
    today = set(surface.list_options(command))
    for record in RECORDS.values():
        assert set(record["options"].get(command, ())) <= today


@pytest.mark.heavy
def test_commands_keep_their_exit_statuses_and_json_keys():
    today = surface.run_session()
    for record in RECORDS.values():
        for line, old in record["session"].items():
            assert today[line]["status"] == old["status"], line
            assert set(old["keys"]) <= set(today[line]["keys"]), line


@pytest.mark.parametrize("graph", FIRST["colorings"])
def test_every_algorithm_but_auto_colors_and_certifies_as_released(graph):
    assert surface.summarize_colorings(graph) == FIRST["colorings"][graph]


@pytest.mark.heavy
def test_the_color_bound_of_a_run_is_as_released():
    assert surface.compute_color_bounds() == FIRST["color_bounds"]


@pytest.mark.parametrize("number", range(len(FIRST["certificates"])))
def test_a_released_certificate_opens_whole_and_is_certified(number, tmp_path):
    name, text = FIRST["certificates"][number]
    path = tmp_path / "certificate.json"
    path.write_text(text)
    assert spec.load_certificate(path).to_json() == text
    assert audit(path, surface.GRAPHS[name]()).status is Status.CERTIFIED
    assert audit(path, spec.Graph.numbered(3, [])).status is Status.REJECTED
