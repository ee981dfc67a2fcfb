"""The two largest computer checks, as whole processes, with the results to expect."""

import json
import sys

from processes import measure_process
from support import COMMAND

CHECKS = [
    ("upper-bound --layers 10", 300, {"leaves": 4194305, "scaled": 6768698521, "colors": 1.033925}),
    ("lower-bound --potential split", 120, {"counts": [1773334, 700415, 415942], "verified": True}),
]


def main():
    passed = True
    for arguments, seconds, expected in CHECKS:
        cost = measure_process([*COMMAND, "prove", *arguments.split(), "--json"])
        right = expected.items() <= json.loads(cost.output).items()
        verdict = "as expected" if right else f"WRONG: {cost.output}"
        print(f"prove {arguments:30} {cost.seconds:5.0f} s {cost.megabytes:5.0f} MB  {verdict}")
        passed &= right and cost.seconds < seconds and cost.megabytes < 2000
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
