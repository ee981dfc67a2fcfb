"""An ambiguous graph file is an error, and with ``--no-strict`` a warning in the result."""

import warnings

import pytest
from in_process import get_json_report, invoke_command

from chromacert import read_graph
from chromacert.certify.cli.graph_options import AMBIGUOUS_INPUT_MESSAGE
from chromacert.spec import DoubtWarning, InputError

AMBIGUOUS_CSV = "Source,Target\nLaw,art\nlaw,bio\nbio,art\n"
SELF_LOOP_CSV = "Source,Target\nlaw,art\nlaw,bio\nbio,art\nart,art\n"
COMMANDS = {
    "color": ["color", "g.csv", "-o", "out.json", "--csv", "out.csv"],
    "replay": ["replay", "g.csv", "-o", "out.html"],
    "solve": ["solve", "g.csv", "-o", "out.json"],
    "inspect": ["inspect", "g.csv", "-o", "out.jsonl"],
    "audit": ["audit", "c.json", "--graph", "g.csv", "--export-cnf", "out.cnf"],
    "audit of colors": ["audit", "c.csv", "--graph", "g.csv"],
    "tighten": ["tighten", "c.json", "--graph", "g.csv", "-o", "out.json"],
    "compare": ["compare", "g.csv", "--csv", "out.csv"],
    "draw": ["draw", "c.json", "--graph", "g.csv", "-o", "out.svg"],
}


@pytest.fixture
def write_inputs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def with_graph(text):
        (tmp_path / "g.csv").write_text(text)
        arguments = ["g.csv", "-o", "c.json", "--csv", "c.csv", "--no-strict"]
        assert invoke_command("color", *arguments)[0] == 0

    return with_graph


@pytest.mark.parametrize("command", COMMANDS.values(), ids=list(COMMANDS))
def test_command_ambiguous_graph_raises_or_warns_with_no_strict(write_inputs, tmp_path, command):
    write_inputs(AMBIGUOUS_CSV)
    with pytest.raises(InputError, match="--as-written"):
        invoke_command(*command)
    assert not list(tmp_path.glob("out.*"))
    status, out, _ = invoke_command(*command, "--no-strict")
    assert (status, AMBIGUOUS_INPUT_MESSAGE in out) == (0, True)


@pytest.mark.parametrize("command", COMMANDS.values(), ids=list(COMMANDS))
def test_command_self_loop_prints_notice_without_warning(write_inputs, command):
    write_inputs(SELF_LOOP_CSV)
    status, out, err = invoke_command(*command)
    assert (status, AMBIGUOUS_INPUT_MESSAGE in out, "self-loop" in err) == (0, False, True)


@pytest.mark.parametrize("name", list(COMMANDS)[:6])
def test_json_report_ambiguous_graph_lists_doubts(write_inputs, name):
    write_inputs(AMBIGUOUS_CSV + "art,art\n")
    fields = get_json_report(*COMMANDS[name], "--no-strict")
    (doubt,) = fields["doubts"]
    assert ("'Law'" in doubt, doubt in fields["notices"], len(fields["notices"])) == (True, True, 2)


def test_read_graph_ambiguous_graph_emits_doubt_warning(write_inputs):
    write_inputs(AMBIGUOUS_CSV + "art,art\n")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        read_graph("g.csv", strict=False)
    assert {warning.category for warning in caught} == {UserWarning, DoubtWarning}
    assert {warning.filename for warning in caught} == {__file__}
    notices = []
    read_graph("g.csv", notify=notices.append, strict=False)
    assert notices == [str(warning.message) for warning in caught]
    with pytest.raises(InputError):
        read_graph("g.csv")
