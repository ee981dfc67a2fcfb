"""``make demo``: color and audit a real graph, and then refute a k."""

import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

import networkx as nx

COMMANDS = [
    ("chromacert color miserables.col -o colored.json", 0),
    ("chromacert color miserables.col -k 2 --algorithm loc --schedule eager -o refuted.json", 20),
    ("chromacert audit refuted.json --graph miserables.col", 0),
]


def main() -> None:
    """Run the commands on Knuth's graph of who meets whom in Les Misérables."""
    graph = nx.convert_node_labels_to_integers(nx.les_miserables_graph(), first_label=1)
    lines = [f"p edge {len(graph)} {len(graph.edges)}", *(f"e {u} {v}" for u, v in graph.edges)]
    with tempfile.TemporaryDirectory() as directory:
        Path(directory, "miserables.col").write_text("\n".join(lines) + "\n")
        for command, expected in COMMANDS:
            print(f"$ {command}", flush=True)
            program, *arguments = shlex.split(command)
            path = Path(sys.executable).absolute().with_name(program)
            status = subprocess.run([path, *arguments], cwd=directory, check=False).returncode
            if status != expected:
                sys.exit(f"That exited with {status}, and should have with {expected}.")


if __name__ == "__main__":
    main()
