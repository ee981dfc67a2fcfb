"""The largest entry of Table 2: 217,823 vertices, found and certified."""

import json
import sys
import tempfile
from pathlib import Path

from processes import measure_process
from support import COMMAND

from chromacert.spec import g

# Audit one witness of each SP(5, l), since the others are copies of it.
EVERY_LEVEL = """
import sys
from chromacert.certify import audit
from chromacert.reference import SP, color
from chromacert.spec import Certificate, read_graph
graph = read_graph(sys.argv[1])
run = color(graph, 5, algorithm="loc", schedule="eager", audit=False).instance
parts = [part for part in run.walk() if isinstance(part, SP) and part.k == 5]
ends = {part.l: part.termination.restates or part.termination for part in parts}
witnesses = tuple(ends[l].witness(graph.names.__getitem__) for l in sorted(ends))
verdict = audit(Certificate("chromacert-certificate", 1, witnesses=witnesses), graph, timeout=600)
print([report.vertices for report in verdict.witnesses])
"""


def main():
    with tempfile.TemporaryDirectory() as directory:
        graph = Path(directory, "tight.col")
        measure_process([*COMMAND, "generate", "tight", "-k", 5, "-o", graph])
        sizes = json.loads(measure_process([sys.executable, "-c", EVERY_LEVEL, graph]).output)
    print(f"Certified witnesses of SP(5, 1) to SP(5, 5) have {sizes} vertices.")
    return 0 if sizes == [g(5, l) for l in range(1, 6)] else 1


if __name__ == "__main__":
    sys.exit(main())
