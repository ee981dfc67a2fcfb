"""Records the release that ``import chromacert`` finds, under the name of its commit.

PYTHONPATH=tests python tests/release/record_release.py COMMIT
"""

import json
import sys
from pathlib import Path

import released_runs as runs
import released_surface as surface
from support import ROOT


def record_release(commit):
    journals = ROOT / "tests/samples/journal" / commit
    journals.mkdir()  # It fails for a release that has its record.
    parts = {
        "names": surface.describe_names(),
        "options": {command: surface.list_options(command) for command in surface.COMMANDS},
        "session": surface.run_session(),
        **{name: run() for name, run in (runs.DETERMINISTIC | runs.SEEDED).items()},
        "journals": {
            name: runs.write_journal(journals / f"{name}.jsonl", name) for name in runs.JOURNALS
        },
    }
    lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in parts.items()]
    Path(__file__).with_name(f"{commit}.json").write_text("{" + ",\n".join(lines) + "}\n")


if __name__ == "__main__":
    record_release(sys.argv[1])
