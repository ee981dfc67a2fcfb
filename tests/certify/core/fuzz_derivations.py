"""Random derivations, true and false. Each accepted one is verified by brute force.

Run ``python tests/certify/core/fuzz_derivations.py ROUNDS [FIRST_SEED]``, or ``make fuzz``. The
derivation is checked alone, since in an audit the direct route would hide an unsound step.
"""

import ast
import inspect
import random
from collections import Counter
from itertools import combinations

import click

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.derivations import DerivationTree, check_derivation
from chromacert.certify.core.errors import RejectedError
from chromacert.certify.core.witnesses import check_form
from chromacert.certify.hints import propose_inference
from chromacert.certify.hints import steps as steps_module
from chromacert.spec import Claim, Rule, claim_holds
from chromacert.spec.certificate.witness import Step, Witness

VERTICES = tuple("abcdefg")
ERROR_PROBABILITY = 0.06
"""The chance of each deliberate mistake."""


class DerivationGenerator:
    """Generates a derivation and the edges that it needs, with occasional deliberate errors.

    A rule's method aims to show m colors within a pool of vertices in every k-coloring. It
    returns the vertices and the candidates of its fact.
    """

    def __init__(self, rng):
        self.rng = rng
        self.steps = []
        self.edges = set()

    def should_inject_error(self):
        return self.rng.random() < ERROR_PROBABILITY

    def adjust_number(self, number):
        return max(1, number + self.rng.choice([-1, 1])) if self.should_inject_error() else number

    def sample_vertices(self, pool, count):
        return self.rng.sample(pool, min(count, len(pool)))

    def join_sets(self, pairs):
        pairs = [tuple(sorted(pair)) for pair in pairs if pair[0] != pair[1]]
        if pairs and self.should_inject_error():
            pairs.remove(self.rng.choice(pairs))
        self.edges.update(pairs)

    def write(self, rule, vertices=(), premises=(), **numbers):
        if vertices and self.rng.random() < ERROR_PROBABILITY / 4:
            vertices = [*vertices, vertices[0]]
        numbers = {name: self.adjust_number(number) for name, number in numbers.items()}
        self.steps.append(Step(rule, vertices=tuple(vertices), premises=tuple(premises), **numbers))

    def add_step(self, k, m, pool, depth, *, or_candidate=False):
        """Choose a rule. Return its step's position, its vertices and its candidates."""
        m = self.adjust_number(m)
        pool = pool or VERTICES
        rules = [self.add_clique]
        if m == 3:
            rules.append(self.add_odd_cycle)
        if m == 2 and (or_candidate or self.should_inject_error()):
            rules += [self.add_single_color] * 3
        if depth > 0 and m > 1:
            rules += [self.add_uncolorable, self.add_neighborhoods, self.add_neighborhoods]
        if depth > 0 and m > k:
            rules += [self.add_common_path, self.add_double_greedy]
        vertices, candidates = self.rng.choice(rules)(k, m, pool, depth - 1, or_candidate)
        return len(self.steps) - 1, sorted(set(vertices)), candidates

    def list_vertices_since(self, start):
        return [vertex for step in self.steps[start:] for vertex in step.vertices]

    def add_clique(self, k, m, pool, depth, or_candidate):
        vertices = self.sample_vertices(pool, max(1, m))
        self.join_sets(combinations(vertices, 2))
        self.write(Rule.CLIQUE, vertices)
        return vertices, []

    def add_odd_cycle(self, k, m, pool, depth, or_candidate):
        cycle = self.sample_vertices(pool, self.adjust_number(self.rng.choice([3, 5])))
        self.join_sets(zip(cycle, cycle[1:] + cycle[:1], strict=True))
        self.write(Rule.ODD_CYCLE, cycle)
        return cycle, []

    def add_uncolorable(self, k, m, pool, depth, or_candidate):
        start = len(self.steps)
        premise, _, _ = self.add_step(m - 1, m, pool, depth)
        self.write(Rule.UNCOLORABLE, premises=[premise], k=m - 1)
        return self.list_vertices_since(start), []

    def add_neighborhoods(self, k, m, pool, depth, or_candidate):
        l = m - 1
        first, q, _ = self.add_step(k, k - l + 1, VERTICES, depth)
        premises, union, candidates = [first], [], []
        for vertex in q:
            others = [other for other in pool if other != vertex]
            child, shown, found = self.add_step(k, l, others, depth, or_candidate=or_candidate)
            self.join_sets((vertex, other) for other in shown)
            premises.append(child)
            union += shown
            candidates += [candidate for candidate in found if candidate not in candidates]
        self.write(Rule.NEIGHBORHOODS, q, premises, k=k, l=l)
        return union, candidates

    def add_single_color(self, k, m, pool, depth, or_candidate):
        vertices = sorted(self.sample_vertices(pool, self.rng.randint(1, 3)))
        self.write(Rule.SINGLE_COLOR, vertices, k=k)
        return vertices, [tuple(vertices)]

    def add_common_path(self, k, m, pool, depth, or_candidate):
        start = len(self.steps)
        path = self.rng.choices(pool, k=5)
        self.join_sets([(path[0], path[4])])
        premises = []
        for index in range(4):
            pair = path[index : index + 2]
            others = [other for other in pool if other not in pair]
            child, shown, _ = self.add_step(k, k - 1, others, depth)
            self.join_sets((vertex, other) for vertex in pair for other in shown)
            premises.append(child)
        self.write(Rule.COMMON_PATH, path, premises, k=k)
        return self.list_vertices_since(start), []

    def add_double_greedy(self, k, m, pool, depth, or_candidate):
        start = len(self.steps)
        first, _, candidates = self.add_step(k, k + 1, pool, depth, or_candidate=True)
        premises = [first]
        for candidate in candidates:
            others = [other for other in pool if other not in candidate]
            child, shown, _ = self.add_step(k, k, others, depth)
            self.join_sets((self.rng.choice(candidate), other) for other in shown)
            premises.append(child)
        self.write(Rule.DOUBLE_GREEDY, premises=premises, k=k)
        return self.list_vertices_since(start), []


def generate_witness(seed):
    """A well-formed witness, whose claim is near to what its derivation aims at."""
    rng = random.Random(seed)
    generator = DerivationGenerator(rng)
    k = rng.choice([1, 2, 2, 3, 3, 4])
    l = rng.choice([k, rng.randint(1, k)])
    depth = rng.choice([0, 1, 1, 2, 2])
    _, s, candidates = generator.add_step(
        k, l + 1, VERTICES, depth, or_candidate=rng.random() < 0.4
    )
    fields = {"claim": Claim.NOT_K_COLORABLE, "k": generator.adjust_number(k)}
    if l < k and not generator.should_inject_error():
        s = s[1:] if generator.should_inject_error() else s
        fields |= {"claim": Claim.NOT_L_COLOR_SET, "s": tuple(s)}
        fields["l"] = min(generator.adjust_number(l), fields["k"])
    if candidates and not generator.should_inject_error():
        sets = candidates[1:] if generator.should_inject_error() else candidates
        fields |= {"claim": Claim.SOME_SET_MONOCHROMATIC, "sets": tuple(sets)}
    edges = tuple(sorted(generator.edges))
    return Witness(vertices=VERTICES, edges=edges, derivation=tuple(generator.steps), **fields)


def iter_colorings(vertices, adjacent, k):
    """Every proper coloring with at most k colors, up to the names of the colors."""
    found = [{}]
    for vertex in vertices:
        found = [
            coloring | {vertex: color}
            for coloring in found
            for color in range(min(k, len(set(coloring.values())) + 1))
            if all(coloring.get(other) != color for other in adjacent[vertex])
        ]
    return found


def is_fact_true(fact, adjacent):
    k = len(fact.support) if fact.k is None else fact.k
    for coloring in iter_colorings(sorted(fact.support), adjacent, k):
        excused = any(len({coloring[v] for v in each}) == 1 for each in fact.candidates)
        if not excused and len({coloring[v] for v in fact.vertices}) < fact.colors:
            return False
    return True


def run_fuzzer(seeds, hints=propose_inference):
    """Count the steps of each rule, and the claims, by outcome. Fail at an accepted falsehood."""
    counts = Counter()
    for seed in seeds:
        witness = generate_witness(seed)
        adjacent = check_form(witness)
        tree = DerivationTree(adjacent, hints, Deadline(60))
        for index, step in enumerate(witness.derivation):
            try:
                fact = tree.add(step)
                tree.confirm()
            except RejectedError:
                counts[step.rule, "rejected"] += 1
                break
            assert is_fact_true(fact, adjacent), f"seed {seed}: step {index} is false in {witness}"
            counts[step.rule, "accepted"] += 1
        try:
            check_derivation(witness, adjacent, hints, Deadline(60))
        except RejectedError:
            counts[witness.claim, "rejected"] += 1
        else:
            assert claim_holds(witness), f"seed {seed}: the claim is false in {witness}"
            counts[witness.claim, "accepted"] += 1
    return counts


def list_unreached(counts):
    """The rules and claims that were never accepted, or never rejected."""
    cases = [(kind, outcome) for kind in (*Rule, *Claim) for outcome in ("accepted", "rejected")]
    return [case for case in cases if not counts[case]]


def compile_unguarded_hints(shift=None):
    """The hints, compiled again with every condition dropped. ``shift`` moves one constant.

    It is the position of an integer in the source, and what to add to it.
    """
    tree = ast.parse(inspect.getsource(steps_module))
    if shift is not None:
        position, amount = shift
        list_integer_nodes(tree)[position].value += amount
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and getattr(node.func, "id", None) == "zip":
            node.keywords = []
    namespace = {}
    exec(compile(tree, "sabotaged hints", "exec"), namespace)
    namespace["require"] = namespace["check_fields"] = lambda *_: None
    namespace["_is_conditional_bound"] = lambda *_: True

    def hints(step, premises):
        try:
            return namespace["propose_inference"](step, premises)
        except (IndexError, ValueError) as error:  # A hint that crashes certifies nothing.
            raise RejectedError("the hint crashed") from error

    return hints


def list_integer_nodes(tree):
    return [n for n in ast.walk(tree) if isinstance(n, ast.Constant) and type(n.value) is int]


@click.command()
@click.argument("rounds", type=click.IntRange(1), default=100_000)
@click.argument("first_seed", default=0)
def main(rounds, first_seed):
    """Check ROUNDS random derivations, one for each seed from FIRST_SEED on."""
    seeds = range(first_seed, first_seed + rounds)
    counts = run_fuzzer(seeds)
    run_fuzzer(seeds[: rounds // 10], compile_unguarded_hints())
    print(f"{'':24}{'accepted':>10}{'rejected':>10}")
    for kind in (*Rule, *Claim):
        print(f"{kind:24}{counts[kind, 'accepted']:10,}{counts[kind, 'rejected']:10,}")
    if missing := list_unreached(counts):
        cases = ", ".join(map(" ".join, missing))
        raise click.ClickException(f"too few rounds to reach: {cases}")
    print("Brute force confirms all that was accepted.")


if __name__ == "__main__":
    main()
