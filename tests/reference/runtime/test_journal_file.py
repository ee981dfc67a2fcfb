"""The journal file under forks, external changes and sync failures."""

import errno
import fcntl
import multiprocessing
import os
import stat

import pytest
from support import run_cli

from chromacert import OnlineColorer
from chromacert.spec import InputError

pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
FORK = multiprocessing.get_context("fork")


@pytest.fixture
def path(tmp_path):
    with OnlineColorer(journal=tmp_path / "journal") as colorer:
        colorer.add("a")
    return tmp_path / "journal"


def test_a_forked_child_is_refused_and_leaves_the_lock_alone(path):
    def add_in_child():
        with colorer, pytest.raises(InputError, check=lambda e: e.code == "journal_forked"):
            colorer.add("b")

    before = path.read_bytes()
    with OnlineColorer(journal=path) as colorer:
        process = FORK.Process(target=add_in_child)
        process.start()
        process.join()
        assert (process.exitcode, path.read_bytes()) == (0, before)
        with pytest.raises(InputError, check=lambda error: error.code == "journal_locked"):
            OnlineColorer(journal=path)
        assert colorer.add("b", ["a"]) == 1


def test_a_pool_does_not_keep_the_lock(path):
    colorer = OnlineColorer(journal=path)
    with FORK.Pool(1):
        colorer.close()
        with OnlineColorer(journal=path) as again:
            assert again.coloring == {"a": 0}


@pytest.mark.parametrize(("cut", "kept"), [(0, {"a": 0}), (1, {"a": 0}), (5, {}), (999, {})])
def test_zeros_at_the_end_are_dropped(path, cut, kept):
    whole = path.read_bytes()
    path.write_bytes(whole[: -cut or None] + bytes(4096))
    if kept:
        assert run_cli("audit", path, "--graph", path).returncode == 0
    with pytest.warns(UserWarning, match=path.name):
        colorer = OnlineColorer(journal=path)
    with colorer:
        assert colorer.coloring == kept
        colorer.add("a")
    assert path.read_bytes() == whole


def test_zeros_before_a_line_fail_checksum(path):
    path.write_bytes(path.read_bytes().replace(b"\n", b"\n\0", 1))
    with pytest.raises(InputError, check=lambda error: error.code == "checksum_mismatch"):
        OnlineColorer(journal=path)


def replace_with_copy(path):
    path.with_name("copy").write_bytes(path.read_bytes())
    path.with_name("copy").replace(path)


@pytest.mark.parametrize(
    ("change", "code"),
    [
        (os.remove, "journal_deleted"),
        (replace_with_copy, "journal_replaced"),
        (lambda path: path.write_bytes(b""), "journal_modified"),
        (lambda path: path.write_bytes(b"x" * 999), "journal_modified"),
    ],
)
def test_add_raises_after_external_change(path, change, code):
    with OnlineColorer(journal=path) as colorer:
        change(path)
        with pytest.raises(InputError, check=lambda error: error.code == code):
            colorer.add("b")


def test_journal_survives_chdir(path, monkeypatch):
    monkeypatch.chdir(path.parent)
    with OnlineColorer(journal=path.name) as colorer:
        monkeypatch.chdir("..")
        assert colorer.add("b", ["a"]) == 1


@pytest.mark.parametrize("is_offered", [True, False])
def test_sync_uses_fullfsync_if_supported(path, monkeypatch, is_offered):
    calls = []

    def record_fcntl(_, command):
        calls.append(command)
        if not is_offered:
            raise OSError(errno.ENOTSUP, "not supported")

    with OnlineColorer(journal=path) as colorer:
        monkeypatch.setattr(fcntl, "F_FULLFSYNC", 51, raising=False)
        monkeypatch.setattr(fcntl, "fcntl", record_fcntl)
        monkeypatch.setattr(os, "fsync", lambda _: calls.append("fsync"))
        colorer.add("b")
    assert calls == ([51] if is_offered else [51, "fsync"])


def test_directory_sync_ignores_einval_but_not_eio(path, monkeypatch):
    def fail_directory_sync(descriptor):
        if stat.S_ISDIR(os.fstat(descriptor).st_mode):
            raise OSError(number, os.strerror(number))

    monkeypatch.delattr(fcntl, "F_FULLFSYNC", raising=False)
    monkeypatch.setattr(os, "fsync", fail_directory_sync)
    number = errno.EINVAL
    with OnlineColorer(journal=path) as colorer:
        assert colorer.add("b", ["a"]) == 1
    number = errno.EIO
    with pytest.raises(InputError, match=os.strerror(errno.EIO)):
        OnlineColorer(journal=path)
