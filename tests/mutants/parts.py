"""What is mutated, and which tests must notice."""

from pathlib import Path

from attrs import frozen

ROOT = Path(__file__).resolve().parents[2]


@frozen
class Part:
    patterns: list[str]
    tests: list[str]
    without: tuple[str, ...] = ()

    def list_files(self):
        found = (path for pattern in self.patterns for path in sorted(ROOT.glob(pattern)))
        files = (str(path.relative_to(ROOT)) for path in found)
        return [file for file in files if file not in self.without]


_CORE = ["certify/core/*.py", "certify/checks/*.py", "certify/checker.py", "certify/verdict.py"]
_FORMAT = ["spec/certificate/witness.py", "spec/certificate/certificate.py"]
_WALKER = ("certify/checks/accounts.py", "certify/checks/bounded_counts.py")
_RULES = ["spec/algorithms/*.py", "spec/certificate/account.py"]

PARTS = {
    "problems": Part(["reference/problems/**/*.py"], ["tests/reference/problems"]),
    "auto": Part(["reference/auto/*.py"], ["tests/reference/auto"]),
    "bounds": Part(["spec/bounds/*.py"], ["tests/spec/bounds", "tests/reference/problems"]),
    "core": Part([*_CORE, *_FORMAT], ["tests/certify"], without=_WALKER),
    "account": Part([*_RULES, *_WALKER], ["tests/spec/algorithms"]),
}
