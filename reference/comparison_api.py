"""The public ``compare`` function, for graphs and for *families* (named graph generators)."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import cycle
from typing import Any

from attrs import evolve

from chromacert.reference.experiments import comparison
from chromacert.reference.experiments.comparison import ComparisonSettings, Point, Row, to_row
from chromacert.reference.experiments.families import FAMILIES, find_family
from chromacert.reference.runtime.custom_algorithm import Factory, get_algorithm_name
from chromacert.reference.visualization.formats import get_plot_format
from chromacert.spec import Graph, InputError, read_graph
from chromacert.spec._support.arguments import check_seconds
from chromacert.spec.bounds.schedules import Schedule
from chromacert.spec.io.adapters import GraphLike, as_graph
lazy from chromacert.reference.visualization.growth import draw_growth
lazy from chromacert.reference.visualization.small_multiples import draw_dot_plot, draw_multiples

Algorithms = str | Factory | Iterable[str | Factory] | Mapping[str, str | Factory]
GraphSource = str | Callable[[], Graph]
"""A family name, or a function that loads a graph, so that one file is in memory at a time."""
type _Sources = Mapping[str, GraphSource]
type _FamilyOptions = dict[str, dict[str, Any]]


def compare(
    *sources: str | os.PathLike[str] | GraphLike,
    named: Mapping[str, str | os.PathLike[str] | GraphLike] | None = None,
    algorithms: Algorithms = (),
    n: int = 1024,
    k: int | None = None,
    p: float | None = None,
    trials: int = 1,
    order: str = "file",
    seed: int = 0,
    schedule: str | Schedule = "paper",
    optimum: bool = False,
    timeout: float = 10.0,
    plot: str | os.PathLike[str] | None = None,
    strict: bool = True,
) -> list[Row]:
    """Count each algorithm's colors, as ``chromacert compare`` does.

    Args:
        sources: Family names, file paths, or any graphs that :func:`color` accepts. An in-memory
            graph is labeled by its argument position: ``graph 1``, ``graph 2`` and so on.
        named: Additional sources, keyed by their label in the result.
        algorithms: Algorithm names or factories, as for :func:`color`, or a dict of them keyed by
            label. The default is First-Fit, ``auto`` and the paper's best.
        n: The maximum number of vertices of a family's graphs. An adversary may send fewer.
        k: The number of parts of a family. For a graph, the k of the algorithms that require one.
        p: The edge probability, for the families that have one.
        trials: The number of runs to average.
        order: The arrival order of files and graphs, as for :func:`color`.
        seed: Trial i has the seed ``seed + i``, for its graph, its order and its algorithm.
        schedule: Thresholds: ``paper``, ``eager`` (low) or a :class:`~chromacert.spec.Schedule`.
        optimum: Certify each algorithm's ratio to the chromatic number.
        timeout: The time limit in seconds for finding the chromatic number of each graph.
        plot: The path of a plot to write, ending in ``.svg``, ``.png`` or ``.pdf``.
        strict: Whether an ambiguous graph is an ``InputError``. If false, it is a warning.

    Returns:
        One dict per graph and algorithm, in a list that ``pandas.DataFrame`` accepts.

    >>> rows = compare("crown", algorithms=["first-fit", "col"], n=64)
    >>> [(row["algorithm"], row["colors"]) for row in rows if row["n"] == 64]
    [('first-fit', 32.0), ('col', 4.0)]
    """
    check_seconds(timeout)
    labeled = _label_sources(sources, named or {}, strict=strict)
    by_name = _label_algorithms(algorithms)
    settings: dict[str, Any] = {"k": k, "p": p, "order": order, "seed": seed, "schedule": schedule}
    points = run_comparison(labeled, by_name, n, optimum, timeout, plot, trials=trials, **settings)
    return [to_row(point) for point in points]


def run_comparison(
    sources: Mapping[str, GraphSource],
    algorithms: Mapping[str, str | Factory],
    n: int,
    optimum: bool,
    timeout: float,
    plot: str | os.PathLike[str] | None,
    get_footnotes: Callable[[], list[str]] = list,
    **options: Any,
) -> list[Point]:
    """Run and plot a comparison. ``options`` are the fields of ``ComparisonSettings``."""
    if plot is not None:
        get_plot_format(plot)
    settings = ComparisonSettings(optimum=timeout if optimum else None, **options)
    points = _compare_sources(sources, algorithms, n, settings)
    if plot is not None:
        footnote = "\n".join(get_footnotes())
        if not any(isinstance(source, str) for source in sources.values()):
            draw_dot_plot(points, plot, footnote)
        elif len(sources) == 1 and not any(point.optimum for point in points):
            draw_growth(points, points[0].graph, plot, footnote)
        else:
            draw_multiples(points, plot, footnote)
    return points


def check_file(name: str) -> None:
    """Raise ``InputError`` unless ``name``, which is not a family, is stdin or an existing path."""
    if name != "-" and not os.path.exists(name):
        message = f"no such file or family; the families are {', '.join(FAMILIES)}"
        raise InputError(message, name, code="unknown_source")


def _compare_sources(
    sources: _Sources, algorithms: Mapping[str, str | Factory], n: int, settings: ComparisonSettings
) -> list[Point]:
    """Return the points of each source, labeled with the keys of ``sources`` and ``algorithms``."""
    options = _distribute_options(list(sources.values()), {"k": settings.k, "p": settings.p})
    if options and settings.order != "file":
        raise InputError("order applies to files and graphs, not families", code="family_order")
    algorithms = algorithms or _select_algorithms(sources, options)
    factories = list(algorithms.values())
    points = []
    for label, source in sources.items():
        if isinstance(source, str):
            source_points = comparison.compare(source, factories, n, settings, **options[source])
        else:
            source_points = comparison.compare_on_graph(label, source(), factories, settings)
        for point, name in zip(source_points, cycle(algorithms)):
            points.append(evolve(point, algorithm=name, graph=label))
    return points


def _distribute_options(sources: list[GraphSource], values: dict[str, Any]) -> _FamilyOptions:
    """Return the options of each family. An option that no source accepts raises ``InputError``."""
    families = [source for source in sources if isinstance(source, str)]
    accepted = {option for family in families for option in FAMILIES[family].options}
    if len(families) < len(sources):
        accepted.add("k")
    options = {}
    for family in families:
        excluded = accepted - FAMILIES[family].options.keys()
        options[family] = {name: values[name] for name in values if name not in excluded}
        find_family(family, options[family])
    return options


def _select_algorithms(sources: _Sources, options: _FamilyOptions) -> dict[str, str | Factory]:
    """Return First-Fit, ``auto``, and the best of Kawarabayashi, Yoneda and Yoneda (2025)."""
    families = [find_family(name, values) for name, values in options.items()]
    is_bipartite = all(family.colors(3, **values) <= 2 for family, values in families)
    has_graphs = any(map(callable, sources.values()))
    paper_algorithms = ["col", "randomized-lst"] if is_bipartite and not has_graphs else ["ladder"]
    return {name: name for name in ["first-fit", "auto", *paper_algorithms]}


def _label_sources(
    sources: Sequence[GraphLike], named: Mapping[str, GraphLike], *, strict: bool
) -> dict[str, GraphSource]:
    labeled = {}
    for position, source in enumerate(sources, 1):
        label = os.fspath(source) if _is_name(source) else f"graph {position}"
        labeled[label] = _as_source(source, strict=strict)
    for label, source in named.items():
        if str(label) in labeled:
            raise InputError(f"two sources have the name {label!r}", code="duplicate_source")
        labeled[str(label)] = _as_source(source, strict=strict)
    if not labeled:
        raise InputError("no sources; pass a family, a file or a graph", code="no_sources")
    return labeled


def _is_name(source: object) -> bool:
    return isinstance(source, str | os.PathLike)


def _as_source(source: GraphLike, *, strict: bool) -> GraphSource:
    if isinstance(source, str) and source in FAMILIES:
        return source
    if _is_name(source):
        check_file(os.fspath(source))
        return partial(read_graph, source, strict=strict)
    if isinstance(source, list | tuple) and source and all(map(_is_name, source)):
        hint = "pass each source as a separate argument, and the algorithms as algorithms=[...]"
        raise InputError(f"{source!r:.80} is not a graph; {hint}", code="source_list")
    graph = as_graph(source, strict=strict)
    return lambda: graph


def _label_algorithms(algorithms: Algorithms) -> dict[str, str | Factory]:
    if isinstance(algorithms, Mapping):
        return {str(label): algorithm for label, algorithm in algorithms.items()}
    if isinstance(algorithms, str) or callable(algorithms):
        algorithms = [algorithms]
    labeled: dict[str, str | Factory] = {}
    for algorithm in algorithms:
        label = str(get_algorithm_name(algorithm))
        if labeled.setdefault(label, algorithm) != algorithm:
            message = f"two algorithms have the name {label}; pass a dict with distinct keys"
            raise InputError(message, code="duplicate_algorithm")
    return labeled
