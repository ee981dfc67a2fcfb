"""Default behavior that protects existing files, standard input and user code."""

import json
import os
import select
import stat
import subprocess
import time

import pytest
from in_process import run_cli
from support import COMMAND

from chromacert import OnlineColorer, color
from chromacert.spec import InputError
from chromacert.spec._support.atomic_write import write_atomically

TRIANGLE = "1 2\n2 3\n1 3\n"


@pytest.fixture
def journal(tmp_path):
    with OnlineColorer(journal=tmp_path / "journal") as colorer:
        colorer.add("a")
    (tmp_path / "graph.txt").write_text(TRIANGLE)
    (tmp_path / "link").symlink_to("absent/../journal")
    return tmp_path / "journal"


@pytest.mark.parametrize("option", ["-o", "--csv"])
@pytest.mark.parametrize("path", ["journal", "journal/", "journal/.", "absent/../journal", "link"])
def test_command_refuses_to_replace_journal(journal, option, path):
    content = journal.read_bytes()
    assert run_cli("color", "graph.txt", option, path, cwd=journal.parent).returncode == 2
    assert journal.read_bytes() == content


def test_certificate_write_refuses_to_replace_journal(journal):
    content = journal.read_bytes()
    with pytest.raises(InputError):
        color([(1, 2)]).certificate.write(journal)
    assert journal.read_bytes() == content


@pytest.mark.parametrize(("path", "status"), [("out", 0), ("out/", 2), ("absent/../out", 2)])
def test_output_path_is_valid_only_if_kernel_resolves_it(journal, path, status):
    assert run_cli("color", "graph.txt", "-o", path, cwd=journal.parent).returncode == status
    assert (journal.parent / "out").exists() == (status == 0)


@pytest.mark.parametrize("mode", [0o600, 0o640, 0o666])
def test_temporary_file_has_mode_of_target_before_first_write(tmp_path, mode):
    target = tmp_path / "out"
    target.touch()
    target.chmod(mode)
    observed_modes = []

    def iter_chunks():
        observed_modes.extend(stat.S_IMODE(path.stat().st_mode) for path in tmp_path.iterdir())
        yield b"data"

    write_atomically(target, iter_chunks())
    assert observed_modes == [mode, mode]
    assert stat.S_IMODE(target.stat().st_mode) == mode


def test_file_is_synced_before_rename_and_directory_after(tmp_path, monkeypatch):
    target = tmp_path / "out"
    calls = []
    fsync = os.fsync

    def record_fsync(descriptor):
        calls.append((stat.S_IFMT(os.fstat(descriptor).st_mode), target.exists()))
        fsync(descriptor)

    monkeypatch.setattr(os, "fsync", record_fsync)
    write_atomically(target, [b"data"])
    assert calls == [(stat.S_IFREG, False), (stat.S_IFDIR, True)]


def test_color_reads_all_of_non_blocking_stdin():
    read_end, write_end = os.pipe()
    os.set_blocking(read_end, False)
    with open(read_end, "rb") as stdin, open(write_end, "wb", buffering=0) as pipe:
        command = [*COMMAND, "color", "-", "--json"]
        with subprocess.Popen(command, stdin=stdin, stdout=subprocess.PIPE) as process:
            pipe.write(b"1 2\n2 3\n")
            while select.select([stdin], [], [], 0)[0] and process.poll() is None:
                time.sleep(0.01)
            time.sleep(0.1)  # The command has drained the pipe, and finds it empty.
            pipe.write(b"1 3\n")
            pipe.close()
            assert json.load(process.stdout)["colors"] == 3


def test_custom_algorithm_runs_with_garbage_collection(tmp_path):
    (tmp_path / "graph.txt").write_text(TRIANGLE)
    (tmp_path / "mine.py").write_text(
        "import gc\n"
        "def create():\n"
        "    return lambda vertex, neighbors: len(neighbors) if gc.isenabled() else 0\n"
    )
    command = [*COMMAND, "color", "graph.txt", "--algorithm", "mine:create"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0
