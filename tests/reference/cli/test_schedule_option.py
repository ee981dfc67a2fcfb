"""``--schedule FILE.json``, and the problems of section 4 in the ``instance`` command."""

import json

import pytest
from in_process import get_json_report, run_cli
from support import ROOT

SAMPLE = ROOT / "tests/samples/v4/loc.json"
GRAPH = SAMPLE.with_suffix(".jsonl")
COMMAND = ["color", GRAPH, "-k", 3, "--algorithm", "loc", "--account", "--schedule"]
TEXT = '{"colors": 2,\r\n "degree": 2}\r\n'


@pytest.fixture
def schedule_path(tmp_path):
    path = tmp_path / "schedule.json"
    path.write_text(TEXT)
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_schedule_file_gives_the_stored_sample(schedule_path, encoding, tmp_path):
    schedule_path.write_text(TEXT, encoding)
    assert run_cli(*COMMAND, schedule_path, "-o", tmp_path / "c.json").returncode == 0
    assert (tmp_path / "c.json").read_text() == SAMPLE.read_text()


def test_empty_schedule_is_eager(schedule_path):
    schedule_path.write_text("{}")
    assert get_json_report(*COMMAND, schedule_path) == get_json_report(*COMMAND, "eager")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"colours": 2}', "colours"),
        ('{"colors": 0}', "colors"),
        ('{"colors": 2.5}', "colors"),
        ('{"colors": true}', "colors"),
        ('{"colors": 2, "colors": 3}', "twice"),
        ('{"section4": {"stages": [{"size": 1}]}}', "size"),
        ('{"colors": 2,\n', "line 2"),
        ("[]", "object"),
    ],
)
def test_invalid_schedule_file_exits_2(schedule_path, text, cause):
    schedule_path.write_text(text)
    result = run_cli(*COMMAND, schedule_path)
    assert result.returncode == 2
    assert cause in result.stderr
    assert schedule_path.name in result.stderr


@pytest.mark.parametrize("value", ["fast", "absent.json"])
def test_unknown_schedule_exits_2(value):
    result = run_cli(*COMMAND, value)
    assert (result.returncode, value in result.stderr) == (2, True)


def test_output_cannot_overwrite_the_schedule_file(schedule_path):
    before = schedule_path.read_bytes()
    assert run_cli(*COMMAND, schedule_path, "-o", schedule_path).returncode == 2
    example = ["instance", "COL4", "--schedule", schedule_path, "--example", schedule_path]
    assert run_cli(*example).returncode == 2
    assert schedule_path.read_bytes() == before


def test_journal_refuses_a_schedule_file(schedule_path, tmp_path):
    result = run_cli("stream", "--schedule", schedule_path, "--journal", tmp_path / "j.jsonl")
    assert (result.returncode, "--journal" in result.stderr) == (2, True)
    assert not (tmp_path / "j.jsonl").exists()


@pytest.mark.parametrize(
    ("problem", "title"),
    [(["NoDense"], "Algorithm 2"), (["COL4"], "Theorem 4.14"), (["COL", "-k", 4], "Theorem 3.17")],
)
def test_example_terminates_and_names_its_theorem(problem, title, tmp_path):
    graph, certificate = tmp_path / "g.jsonl", tmp_path / "c.json"
    options = ["--schedule", "eager", "--example", graph, "-o", certificate]
    assert run_cli("instance", *problem, *options).returncode == 20
    assert json.loads(certificate.read_text())["instance"]["problem"] == problem[0]
    result = run_cli("audit", certificate, "--graph", graph, "--followed")
    assert result.returncode == 0
    assert f"followed: {title}" in result.stdout
