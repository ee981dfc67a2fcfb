"""Commands run inside the test's own process, where starting hundreds of them would be slow."""

import io
import json
from contextlib import chdir, redirect_stderr, redirect_stdout
from subprocess import CompletedProcess

import pytest

from chromacert.certify.cli import console
from chromacert.reference.cli.main import chromacert


def invoke_command(*arguments):
    """The exit status, standard output and standard error. Bad input raises its error."""
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = chromacert.main(list(map(str, arguments)), "chromacert", standalone_mode=False)
    return status, out.getvalue(), err.getvalue()


def get_json_report(*arguments, status=0):
    """What a command prints with ``--json``, after it has exited with the given status."""
    actual, out, err = invoke_command(*arguments, "--json")
    assert actual == status, out + err
    return json.loads(out)


def run_cli(*arguments, cwd="."):
    """What ``support.cli`` gives, without the process. An error becomes a message and a status."""
    command = ["chromacert", *map(str, arguments)]
    with (
        chdir(cwd),
        pytest.MonkeyPatch.context() as patch,
        redirect_stdout(io.StringIO()) as out,
        redirect_stderr(io.StringIO()) as err,
    ):
        patch.setattr("sys.argv", command)
        status = console.invoke_command(chromacert)
    return CompletedProcess(command, status, out.getvalue(), err.getvalue())
