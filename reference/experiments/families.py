"""The registry of graph families, with their options and sizes.

An adversary family adapts to a ``Player``, a function that colors each vertex, whose thresholds are
its *schedule*. The resulting ``Game`` has the graph and the adversary's own *hidden coloring*.
"""

from collections.abc import Callable, Mapping
from functools import partial
from itertools import count, takewhile
from math import comb
from typing import Any

from attrs import field, frozen

from chromacert.reference.experiments import builders, games
from chromacert.reference.experiments.adversary import force_colors
from chromacert.reference.experiments.games import Game, Player, count_hidden_colors
from chromacert.reference.experiments.tight import build_tight_graph
from chromacert.reference.runtime.custom_algorithm import Factory
from chromacert.reference.runtime.online import OnlineColorer
from chromacert.spec import Algorithm, Graph, InputError, f
from chromacert.spec._support.arguments import as_integer, to_python_int
from chromacert.spec.limits import MAX_K, MAX_VERTICES, check_size


@frozen
class Family:
    """A sequence of graphs of growing size. The callables take the size, then the options."""

    build: Callable[..., Graph] | None = None
    size_name: str = "n"  # the option that sets the size: n, k or height
    min_size: int = 1
    vertices: Callable[[int], int] = lambda n: n  # the vertex count, from the size alone
    edges: Callable[..., float] = lambda *_, **__: 0  # an estimate, if it can exceed the limit
    colors: Callable[..., int] = lambda *_, **__: 2  # an upper bound on the chromatic number
    options: Mapping[str, Any] = field(factory=dict)  # the other options, with their defaults
    play: Callable[..., Game] | None = None  # replaces ``build`` if there is a hidden coloring

    def list_sizes(self, n: int) -> list[int]:
        """Return the sizes with at most ``n`` vertices; if sized by n, powers of two and ``n``."""
        n = as_integer("n", n, self.vertices(self.min_size), MAX_VERTICES)
        if self.size_name == "n":
            return [1 << power for power in range(2, (n - 1).bit_length())] + [n]
        return list(takewhile(lambda size: self.vertices(size) <= n, count(self.min_size)))


def is_k_required(algorithm: str | Factory) -> bool:
    return algorithm in list(Algorithm) and Algorithm(str(algorithm)).needs_k


def _create_player(k: int, algorithm: str | Factory, **options: Any) -> Player:
    """Return the step function of ``algorithm``, for a game on a ``k``-colorable graph."""
    if algorithm == Algorithm.RANDOMIZED_LST and k > 2:
        message = f"{algorithm} requires a bipartite graph, but this one may need {k} colors"
        raise InputError(message, code="not_bipartite")
    known_k = k if is_k_required(algorithm) else None
    return OnlineColorer(known_k, algorithm=algorithm, **options).add


def _play_halldorsson_szegedy(n: int, **player: Any) -> Game:
    return games.play_halldorsson_szegedy(_create_player(count_hidden_colors(n), **player), n)


_PLAYER_OPTIONS = {"algorithm": "auto", "schedule": "paper", "seed": 0}
_create_height_family = partial(Family, size_name="height", min_size=0)

FAMILIES = {
    "crown": Family(
        build=builders.build_crown,
        edges=lambda n, k: comb(n, 2) * (1 - 1 / max(2, k)),
        colors=lambda n, k: k,
        options={"k": 2},
    ),
    "planted": Family(
        build=builders.build_planted,
        edges=lambda n, k, p, seed: comb(n, 2) * p,
        colors=lambda n, k, p, seed: k,
        options={"k": 3, "p": 0.5, "seed": 0},
    ),
    "complete": Family(builders.build_complete, edges=lambda n: comb(n, 2), colors=lambda n: n),
    "mycielski": Family(
        build=builders.build_mycielski,
        size_name="k",
        vertices=lambda k: 1 if k == 1 else 3 * 2 ** (k - 2) - 1,
        edges=lambda k: 3**k * 7 / 18,
        colors=lambda k: k,
    ),
    # The largest subgraph, of f(k) vertices, by which the algorithms prove k colors too few.
    "tight": Family(build_tight_graph, "k", min_size=0, vertices=f, colors=lambda k: k + 1),
    "first-fit-tree": _create_height_family(builders.build_first_fit_tree, vertices=lambda h: 2**h),
    "lst-tree": Family(builders.build_lst_tree, "height", vertices=lambda h: 5 * 2**h // 2 + h - 1),
    "grade": _create_height_family(
        build=builders.build_grade,
        vertices=lambda height: 4 * 2**height - 2,
        edges=lambda height, seed: 4 * height * 2**height,
        options={"seed": 0},
    ),
    "adversary": _create_height_family(
        build=lambda height, **player: force_colors(_create_player(2, **player), height + 1),
        vertices=lambda height: 2**height,
        options=_PLAYER_OPTIONS,
    ),
    "bipartite-adversary": Family(
        play=lambda n, **player: games.bipartite_adversary(_create_player(2, **player), n),
        min_size=2,
        edges=lambda n, **_: n * n.bit_length(),
        options=_PLAYER_OPTIONS,
    ),
    "colorable-adversary": _create_height_family(
        play=lambda h, k, **player: games.colorable_adversary(_create_player(k, **player), k, h),
        vertices=lambda height: 3**height,
        colors=lambda height, k, **_: k,
        options={"k": 3, **_PLAYER_OPTIONS},
    ),
    "halldorsson-szegedy": Family(
        play=_play_halldorsson_szegedy,
        edges=lambda n, **_: comb(n, 2) / 2,
        colors=lambda n, **_: count_hidden_colors(n),
        options=_PLAYER_OPTIONS,
    ),
}


def find_family(name: str, options: Mapping[str, Any]) -> tuple[Family, dict[str, Any]]:
    """Return the family ``name`` and its options, with defaults for absent or None values."""
    if name not in FAMILIES:
        message = f"unknown family {name!r}; choose from {', '.join(FAMILIES)}"
        raise InputError(message, code="unknown_family")
    family = FAMILIES[name]
    explicit = {option: value for option, value in options.items() if value is not None}
    for option in explicit.keys() - family.options.keys() - {"seed"}:
        accepted = ", ".join(["its size", *family.options])
        message = f"{option} does not apply to the family {name}, which accepts only {accepted}"
        raise InputError(message, code="inapplicable_option")
    values = {**family.options, **explicit}
    resolved = {option: to_python_int(values[option]) for option in family.options}
    as_integer("k", resolved.get("k", 1), 1, MAX_K)
    if not 0 <= resolved.get("p", 0) <= 1:
        message = f"p must be a probability from 0 to 1, not {resolved['p']!r}"
        raise InputError(message, code="invalid_probability")
    return family, resolved


def generate(family: str, n: int | None = None, **options: Any) -> Graph:
    """Build a graph as ``chromacert generate`` does, with the same names for the options.

    A family sized by ``height`` or ``k`` also accepts ``n``, and then returns its largest graph
    with at most n vertices.

    >>> len(generate("grade", height=3, seed=1).names), len(generate("grade", n=100).names)
    (30, 62)
    """
    definition, size, resolved = _find_member(family, n, **options)
    if definition.build is None:
        return generate_game(family, n, **options).graph
    return definition.build(size, **resolved)


def generate_game(family: str, n: int | None = None, **options: Any) -> Game:
    definition, size, resolved = _find_member(family, n, **options)
    if definition.play is None:
        raise InputError(f"the family {family} has no hidden coloring", code="no_hidden_coloring")
    return definition.play(size, **resolved)


def _find_member(family: str, n: int | None, **options: Any) -> tuple[Family, int, dict[str, Any]]:
    size_name = FAMILIES[family].size_name if family in FAMILIES else "n"
    size = options.pop(size_name, None)
    definition, resolved = find_family(family, options)
    if (size is None) == (n is None):
        expected = "n" if size_name == "n" else f"either {size_name} or n"
        raise InputError(f"the family {family} needs {expected} for its size", code="missing_size")
    if n is not None:
        size = definition.list_sizes(n)[-1]
    else:
        max_size = definition.list_sizes(MAX_VERTICES)[-1]
        size = as_integer(size_name, size, definition.min_size, max_size)
    check_size(definition.vertices(size), int(definition.edges(size, **resolved)))
    return definition, size, resolved
