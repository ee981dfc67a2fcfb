"""The certificate: a JSON file with a coloring, and *witness* subgraphs that prove lower bounds.

An *audit* verifies it. LOC(k) and COL(k), from Kawarabayashi, Yoneda and Yoneda (2025), color
online until they find a non-k-colorable subgraph, a witness *against k*. An *instance* is one run
of such an algorithm, and an *account* the call tree of those runs. A *schedule* is a set of
thresholds: the paper's, or minimal ones ("eager").
"""

import json
import os
from collections.abc import Iterator, Mapping
from enum import StrEnum
from numbers import Integral
from typing import Annotated, Any, Literal

import msgspec

from chromacert.spec._support.files import read_bytes
from chromacert.spec._support.formatting import format_count
from chromacert.spec.certificate.account import Account, check_depth
from chromacert.spec.certificate.constraints import Constraint
from chromacert.spec.certificate.instance import PROBLEMS_OF_VERSION_3, Instance
from chromacert.spec.certificate.schedule import ScheduleRecord
from chromacert.spec.certificate.witness import Claim, Count, Level, Record, Witness
from chromacert.spec.errors import InputError
from chromacert.spec.limits import MAX_CERTIFICATE_BYTES
lazy from chromacert.spec._support.atomic_write import write_atomically


class Algorithm(StrEnum):
    """The algorithms that a run can name."""

    AUTO = "auto"
    LOC = "loc"
    COL_BASIC = "col-basic"
    COL = "col"
    LADDER = "ladder"
    RANDOMIZED_LST = "randomized-lst"
    FIRST_FIT = "first-fit"
    KIERSTEAD = "kierstead"
    RANDOM_SPLIT = "random-split"

    @property
    def is_rival(self) -> bool:
        """Whether this is a baseline for any k that predates the paper."""
        return self in (Algorithm.KIERSTEAD, Algorithm.RANDOM_SPLIT)

    @property
    def needs_k(self) -> bool:
        """Whether the parameter k is required."""
        return self.is_rival or self in (Algorithm.LOC, Algorithm.COL_BASIC, Algorithm.COL)

    @property
    def version(self) -> Literal[1, 2]:
        """The first certificate version that allows this algorithm."""
        return 2 if self.is_rival else 1

    @property
    def has_account(self) -> bool:
        """Whether a certificate can record this algorithm's steps in an account."""
        return not self.is_rival and self is not Algorithm.AUTO

    @property
    def takes_constraints(self) -> bool:
        """Whether this algorithm supports fixed and forbidden colors."""
        return self in (Algorithm.AUTO, Algorithm.FIRST_FIT)


class GraphSummary(Record, frozen=True):
    """The size and the digest of the graph that a certificate refers to."""

    vertices: Count
    edges: Count
    sha256: Annotated[str, msgspec.Meta(pattern="^[0-9a-f]{64}$", max_length=64)]
    """The length is limited too, because Python's ``$`` allows a final newline."""


class Run(Record, frozen=True, omit_defaults=False):
    """The settings of a run, which select its color bound, and how it ended."""

    algorithm: Algorithm
    """The algorithm that colored the graph."""
    k: Level | None = None
    """The assumed upper bound on the chromatic number, if one was given."""
    schedule: Literal["paper", "eager", "custom"] = "paper"
    """The schedule that supplied the thresholds."""
    known_n: bool = False
    """Whether the algorithm used the number of vertices."""
    order: Literal["file", "sorted", "reverse", "random"] = "file"
    """The order in which the vertices arrived."""
    seed: Count = 0
    """The seed of all random choices."""
    rung: Level | None = None
    """The k of the last LOC(k) that the ladder reached."""
    outcome: Literal["colored", "refuted"] = "colored"
    """``refuted`` if a witness against k stopped the run."""

    @property
    def climbs(self) -> bool:
        """Whether the run uses the ladder, which runs LOC(1), LOC(2), ... in turn."""
        is_auto_without_k = self.algorithm is Algorithm.AUTO and self.k is None
        return is_auto_without_k or self.algorithm is Algorithm.LADDER

    def fault(self) -> str | None:
        """Return a message if the settings are inconsistent, and None otherwise."""
        if self.k is None and self.algorithm.needs_k:
            return f"the algorithm {self.algorithm} needs k"
        if self.algorithm is Algorithm.RANDOMIZED_LST and self.k != 2:
            return f"the algorithm {self.algorithm} needs k = 2"
        if self.climbs != (self.rung is not None):
            return "rung must be set if and only if the run uses the ladder"
        if self.climbs and self.known_n:
            return "known_n must be false for the ladder"
        return None


class Certificate(Record, frozen=True):
    """A coloring and witnesses, with the graph's digest and the run's settings."""

    format: Literal["chromacert-certificate"]
    version: Literal[1, 2, 3, 4]
    """The lowest format version that supports its content, so that older releases can read it."""
    graph: GraphSummary | None = None
    """The size and the digest of the graph."""
    run: Run | None = None
    """The settings of the run that produced the coloring."""
    color_bound: Count | None = None
    """The upper bound on the colors of such a run, if one applies."""
    coloring: tuple[tuple[str, Count], ...] | None = None
    """The name and the color of each vertex that was colored."""
    witnesses: tuple[Witness[str], ...] = ()
    """Subgraphs, each with a claim about its colorings."""
    instance: Instance | None = None
    """The problem instance, if one was run directly. Requires version 2."""
    constraints: tuple[Constraint, ...] | None = None
    """The fixed and forbidden colors, if any. Requires version 2."""
    account: Account | None = None
    """The tree of instances that assigned the colors, if requested. Requires version 3."""
    schedule: ScheduleRecord | None = None
    """The thresholds of a custom schedule, if they are constant. Requires version 4."""

    def __post_init__(self) -> None:
        if self.account is not None:
            check_depth(self.account)
        for feature, version in _iter_version_requirements(msgspec.structs.asdict(self)):
            if self.version < version:
                raise InputError(f"{feature} needs version {version}", code="version_too_low")

    @property
    def colors(self) -> int:
        """The number of distinct colors in the coloring."""
        return len({color for _, color in self.coloring or ()})

    @property
    def lower_bound(self) -> int:
        """The lower bound on the chromatic number that the certificate claims.

        This ignores the graph. An audit also reads the graph, so its ``established.at_least`` may
        be higher: for one colored edge without a witness, this is 1 and that is 2.
        """
        refuted = [w.k for w in self.witnesses if w.claim is Claim.NOT_K_COLORABLE]
        if refuted:
            return max(refuted) + 1
        return 1 if self.coloring else 0

    def __repr__(self) -> str:
        colored = format_count(len(self.coloring or ()), "vertex")
        witnesses = format_count(len(self.witnesses), "witness")
        return f"<Certificate: {colored} in {format_count(self.colors, 'color')}, {witnesses}>"

    def to_json(self) -> str:
        """Return the JSON text, with one line for each field and each witness."""
        return b"".join(self._iter_json_lines()).decode()

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write the JSON text to ``path`` atomically."""
        write_atomically(path, self._iter_json_lines())

    def _iter_json_lines(self) -> Iterator[bytes]:
        opening = b"{"
        for name, value in msgspec.structs.asdict(self).items():
            if value is not None and name != "witnesses":
                yield b'%s"%s": %s' % (opening, name.encode(), msgspec.json.encode(value))
                opening = b",\n "
        yield b',\n "witnesses": ['
        for index, witness in enumerate(self.witnesses):
            yield (b",\n  " if index else b"\n  ") + msgspec.json.encode(witness)
        yield b"]}\n"


def _iter_version_requirements(fields: Mapping[str, Any]) -> Iterator[tuple[str, int]]:
    """Yield the version-dependent features in ``fields``, each with its first format version."""
    instance, run = fields.get("instance"), fields.get("run")
    if instance is not None and instance.problem in PROBLEMS_OF_VERSION_3:
        yield f"the problem {instance.problem}", 3
    for name, version in (("schedule", 4), ("account", 3), ("instance", 2), ("constraints", 2)):
        if fields.get(name) is not None:
            yield f"the field {name}", version
    if run is not None:
        yield f"the algorithm {run.algorithm}", Algorithm(run.algorithm).version


def create_certificate(base: Certificate | None = None, **fields: Any) -> Certificate:
    """Return a certificate with ``fields``, in the lowest version that has all of them.

    The fields that are not given are copied from ``base``, if there is one.
    """
    if base is not None:
        fields = msgspec.structs.asdict(base) | fields
    version = max((version for _, version in _iter_version_requirements(fields)), default=1)
    fields |= {"format": "chromacert-certificate", "version": version}
    return Certificate(**fields)


def is_stopped(certificate: Certificate) -> bool:
    """Return whether a witness stopped the certificate's run, possibly before the last vertex."""
    return certificate.run is not None and certificate.run.outcome == "refuted"


CertificateLike = Certificate | Mapping[str, Any] | str | os.PathLike[str]


def load_certificate(source: CertificateLike) -> Certificate:
    """Load and validate a certificate from an object, its parsed JSON or the path of its file."""
    path = os.fspath(source) if isinstance(source, str | os.PathLike) else None
    try:
        if path is None:
            fields = _to_builtins(source)
        else:
            data = read_bytes(path, MAX_CERTIFICATE_BYTES)
            if (certificate := _decode_canonical(data)) is not None:
                return certificate
            fields = json.loads(data, object_pairs_hook=reject_duplicate_keys)
        if not isinstance(fields, Mapping) or fields.get("format") != "chromacert-certificate":
            raise ValueError('not a certificate: "format" must be "chromacert-certificate"')
        if (version := fields.get("version")) not in (1, 2, 3, 4):
            raise ValueError(f"unknown version {version!a:.40}; this release reads 1 to 4")
        return msgspec.convert(fields, Certificate)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise InputError(f"not valid JSON: {error.msg}", path, error.lineno) from None
    except RecursionError:
        raise InputError("the certificate is nested too deeply", path) from None
    except (ValueError, TypeError, msgspec.ValidationError) as error:
        raise InputError(f"{error!s:.300}", path) from None


def _decode_canonical(data: bytes) -> Certificate | None:
    """Decode ``data`` quickly if it is exactly the output of ``write``, which repeats no key."""
    try:
        certificate = msgspec.json.decode(data, type=Certificate)
    except ValueError, msgspec.MsgspecError, RecursionError:
        return None
    return certificate if b"".join(certificate._iter_json_lines()) == data else None


def _to_builtins(source: object) -> object:
    """Convert an in-memory certificate to built-in types, including any numpy integers."""
    if isinstance(source, Certificate):
        return msgspec.to_builtins(source, enc_hook=_encode_integer)
    if isinstance(source, Mapping) and isinstance(source.get("coloring"), list | tuple):
        coloring = msgspec.to_builtins(source["coloring"], enc_hook=_encode_integer)
        return {**source, "coloring": coloring}
    return source


def _encode_integer(value: object) -> int:
    if not isinstance(value, Integral):
        raise TypeError(f"a certificate cannot hold a {type(value).__name__}")
    return int(value)


def reject_duplicate_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Build a JSON object. Reject duplicate keys, on which JSON parsers disagree."""
    fields = dict(pairs)
    if len(fields) < len(pairs):
        raise ValueError("a JSON object gives the same key twice")
    return fields
