"""Small valid runs with their accounts, and methods that tamper with their certificates.

An account is a certificate's tree of sub-instances. Arrivals are written as in ``"a b:a c:0ab"``:
a vertex is one character, and its earlier neighbors follow the colon. The vertices of S are digits.
"""

from string import ascii_letters

import networkx as nx
import pytest
from attrs import evolve, frozen
from msgspec.structs import replace

from chromacert.certify.checks.accounts import check_account, validate_arrivals
from chromacert.certify.checks.bounded_counts import format_bounded_counts
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import RejectedError
from chromacert.reference.runtime.certificate_builder import build_certificate_with_account
from chromacert.reference.runtime.runner import Runner
from chromacert.spec import EAGER, FixedSchedule
from chromacert.spec.bounds.schedules import SCHEDULES
from chromacert.spec.certificate.account import Account
from chromacert.spec.io.adapters import as_graph

LETTERS = ascii_letters + "".join(map(chr, range(0x100, 0x190)))


@frozen
class Scenario:
    certificate: object
    graph: object
    schedule: object

    def replay_steps(self):
        """Return the root validator after the last arrival, and whether they were in order."""
        return validate_arrivals(self.certificate, self.graph, self.schedule, Deadline(60))

    def verify_account(self):
        """Return the audit's notes. Under a custom schedule, return only the bounded counts."""
        if self.schedule in SCHEDULES.values():
            return check_account(self.certificate, self.graph, Deadline(60)).notes
        root, _ = self.replay_steps()
        return list(format_bounded_counts(root))

    def get_rejection(self):
        with pytest.raises(RejectedError) as caught:
            self.verify_account()
        return caught.value

    def assert_rejected(self, code, vertex=None):
        """Assert a rejection with ``code`` that is located at the arrival of ``vertex``."""
        error = self.get_rejection()
        assert error.code == code
        assert vertex is None or f"vertex {vertex!r}," in str(error)

    def with_fields(self, **fields):
        return evolve(self, certificate=replace(self.certificate, **fields))

    def with_settings(self, **fields):
        """Change the certificate's run, or its instance."""
        key = "run" if self.certificate.run else "instance"
        return self.with_fields(**{key: replace(getattr(self.certificate, key), **fields)})

    def with_witness(self, index, **fields):
        witnesses = list(self.certificate.witnesses)
        witnesses[index] = replace(witnesses[index], **fields)
        return self.with_fields(witnesses=tuple(witnesses))

    def get_account(self, *address):
        account = self.certificate.account
        for index in address:
            account = account.parts[index]
        return account

    def with_account(self, *address, **fields):
        changed = replace(self.get_account(*address), **fields)
        if not address:
            return self.with_fields(account=changed)
        parts = list(self.get_account(*address[:-1]).parts)
        parts[address[-1]] = changed
        return self.with_account(*address[:-1], parts=tuple(parts))

    def with_color(self, vertex, color):
        coloring = dict(self.certificate.coloring) | {vertex: color}
        return self.with_fields(coloring=tuple(coloring.items()))

    def with_invalid_color(self, vertex, *address):
        """Give ``vertex`` the color 999, owned by an extra part of the instance at ``address``."""
        parts = (*self.get_account(*address).parts, Account(colors=(999,)))
        return self.with_account(*address, parts=parts).with_color(vertex, 999)


def make_clique(size, s="", first="a"):
    """Return mutually adjacent arrivals, all adjacent to the earlier vertices ``s``."""
    names = LETTERS[LETTERS.index(first) :][:size]
    return " ".join(f"{t}:{s}{names[:i]}" for i, t in enumerate(names))


def make_schedule(**thresholds):
    """Return the eager schedule, with other thresholds for section 4."""
    return FixedSchedule(section4=evolve(EAGER.section4, **thresholds))


def _parse_arrivals(arrivals):
    return [(word[0], list(word[2:])) for word in arrivals.split()]


def run_algorithm(algorithm, k, schedule, arrivals, *, known_n=True, seed=0):
    network = nx.Graph()
    for vertex, neighbors in _parse_arrivals(arrivals):
        network.add_node(vertex)
        network.add_edges_from((vertex, u) for u in neighbors)
    graph = as_graph(network)
    runner = Runner(algorithm, k, schedule, len(network) if known_n else None, seed, ())
    certificate = runner.run_graph(graph, "file", all_witnesses=False, account=True)
    return Scenario(certificate, graph, schedule)


def run_instance(instance, arrivals):
    """Add the arrivals to ``instance`` until it terminates."""
    for vertex, neighbors in _parse_arrivals(arrivals):
        if not instance.terminated:
            instance.add(vertex, neighbors)
    certificate = build_certificate_with_account(instance, any_schedule=True)
    return Scenario(certificate, instance.graph(), instance.schedule)
