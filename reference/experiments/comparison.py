"""Color counts and competitive ratios of algorithms on graphs or *families* (generators)."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from math import ceil, floor, log2, sqrt
from statistics import fmean, linear_regression, mean, stdev
from typing import Any

from attrs import evolve, frozen

from chromacert.certify.checker import audit, audit_loaded
from chromacert.certify.core.errors import UndecidedError
from chromacert.certify.search.search_deadline import SearchDeadline
from chromacert.certify.search.solving import Interval, narrow_interval
from chromacert.reference.experiments import families
from chromacert.reference.runtime.batch import color
from chromacert.reference.runtime.custom_algorithm import Factory, get_algorithm_name
from chromacert.spec import Graph, InputError
from chromacert.spec._support.arguments import as_integer
from chromacert.spec._support.progress import start_task
from chromacert.spec.bounds import baselines, exponents
from chromacert.spec.bounds.schedules import PAPER, Schedule, resolve_schedule
from chromacert.spec.limits import DEFAULT_TIMEOUT, check_size

MIN_FIT_SIZE = 60  # Graphs with fewer vertices are excluded from a fitted slope.
RATIO_DECIMALS = 6
_PLAIN_COLUMNS = ("algorithm", "n", "trials", "colors", "error", "bound", "graph")
_THEOREM_EXPONENTS: dict[str, Callable[[int], Fraction]] = {  # k to e, for about n^e colors
    "loc": exponents.loc_exponent,
    "col-basic": exponents.col_basic_exponent,
    "col": exponents.col_exponent,
    "kierstead": lambda k: baselines.compute_factorial_exponent(k) if k > 2 else Fraction(0),
}

Row = dict[str, Any]
type _Algorithms = Sequence[str | Factory]
type _Options = dict[str, Any]


@frozen
class Point:
    """The result of one algorithm on one graph, or on a family's graphs of one size."""

    algorithm: str
    n: float  # the mean vertex count over the trials; an int if that is whole
    trials: int
    colors: float  # the mean over the trials
    error: float  # the standard error of that mean; 0 for a single trial
    bound: int | None  # the largest proven limit on the colors over the trials, if any
    graph: str = ""  # the label of the file or family
    optimum: tuple[int, int] | None = None  # certified bounds on each trial's chromatic number
    ratio: tuple[Fraction, Fraction] | None = None  # certified bounds on mean(colors / optimum)
    spread: tuple[int, int] | None = None  # the minimum and maximum color count, if they differ
    exponent: Fraction = Fraction(0)  # of n in the algorithm's theorem, or 0 if none applies


@frozen
class _Trial:
    n: int
    colors: int
    bound: int | None
    optimum: tuple[int, int] | None


@frozen(kw_only=True)
class ComparisonSettings:
    """The settings of all runs. Trial i seeds its graph, order and algorithm with ``seed + i``."""

    trials: int = 1
    seed: int = 0
    schedule: str | Schedule = "paper"  # the algorithms' thresholds; "paper" is the published set
    optimum: float | None = None  # timeout in seconds per chromatic number; None skips the search
    k: int | None = None  # the number of colors that is expected to suffice
    p: float | None = None  # the edge probability of a random family
    order: str = "file"

    def get_seeds(self) -> range:
        first = as_integer("the seed", self.seed, 0)
        return range(first, first + as_integer("the number of trials", self.trials, 1, 10**7))


def compare(
    family: str,
    algorithms: _Algorithms,
    n: int,
    settings: ComparisonSettings = ComparisonSettings(),
    **options: Any,
) -> list[Point]:
    """Run each algorithm on the graphs of ``family`` with at most ``n`` vertices."""
    definition, family_options = families.find_family(family, options)
    sizes = definition.list_sizes(n)
    check_size(0, int(definition.edges(sizes[-1], **family_options)))
    if "randomized-lst" in algorithms and definition.colors(sizes[-1], **family_options) > 2:
        message = f"randomized-lst requires bipartite graphs, but these {family} graphs are not"
        raise InputError(message, code="not_bipartite")
    ks = [definition.colors(size, **family_options) for size in sizes]
    has_theorems = len(set(ks)) == 1 and resolve_schedule(settings.schedule) == PAPER
    points = []
    with start_task("comparing", sum(map(definition.vertices, sizes))) as advance:
        for size, k in zip(sizes, ks, strict=True):
            member, sized = {**family_options, definition.size_name: size}, evolve(settings, k=k)
            seeds = settings.get_seeds()
            by_trial = [_run_member(family, member, algorithms, sized, seed) for seed in seeds]
            for algorithm, *trials in zip(algorithms, *by_trial, strict=True):
                point = _summarize_trials(family, algorithm, trials)
                if has_theorems and isinstance(algorithm, str) and algorithm in _THEOREM_EXPONENTS:
                    point = evolve(point, exponent=_THEOREM_EXPONENTS[algorithm](k))
                points.append(point)
            advance(definition.vertices(size))
    return points


def _run_member(
    name: str, member: _Options, algorithms: _Algorithms, settings: ComparisonSettings, seed: int
) -> list[_Trial]:
    """Run each algorithm once on the graph that the options ``member`` select from a family."""
    options = {**member, "seed": seed}
    if "algorithm" not in options:
        graph = families.generate(name, **options)
        optimum = _find_optimum(graph, settings)
        return [_run_trial(graph, each, settings, seed, optimum) for each in algorithms]
    trials = []
    for algorithm in algorithms:  # An adaptive family generates a separate graph per algorithm.
        options |= {"algorithm": algorithm, "schedule": settings.schedule}
        if families.FAMILIES[name].play is None:  # The adversary has no coloring of its own.
            graph = families.generate(name, **options)
            optimum = _find_optimum(graph, settings)
            trials.append(_run_trial(graph, algorithm, settings, seed, optimum, unknown_n=True))
        else:
            # Do not rerun the algorithm: a custom one may use randomness that ignores the seed.
            game = families.generate_game(name, **options)
            optimum = _bound_optimum(game.graph, settings.optimum or 1, game.hidden, game.coloring)
            trials.append(_Trial(len(game.hidden), len(set(game.coloring.values())), None, optimum))
    return trials


def compare_on_graph(
    label: str, graph: Graph, algorithms: _Algorithms, settings: ComparisonSettings
) -> list[Point]:
    optimum, seeds = _find_optimum(graph, settings), settings.get_seeds()
    points = []
    for algorithm in algorithms:
        trials = [_run_trial(graph, algorithm, settings, seed, optimum) for seed in seeds]
        points.append(_summarize_trials(label, algorithm, trials))
    return points


def _bound_optimum(graph: Graph, seconds: float, *colorings: Mapping[int, Any]) -> tuple[int, int]:
    """Return audited bounds on the chromatic number, starting from the known ``colorings``."""
    interval = Interval(should_shrink_witness=False)
    for coloring in colorings:
        verdict = audit(coloring, graph)
        assert verdict, verdict.reason
        interval.submit_coloring([coloring[vertex] for vertex in range(len(graph.names))])
    certificate = narrow_interval(graph, interval, SearchDeadline(seconds, lambda: False), seed=0)
    verdict = audit_loaded(certificate, graph, DEFAULT_TIMEOUT + seconds)
    if not verdict:
        raise UndecidedError(f"the optimum is not certified: {verdict.reason}")
    return certificate.lower_bound, certificate.colors


def _find_optimum(graph: Graph, settings: ComparisonSettings) -> tuple[int, int] | None:
    return None if settings.optimum is None else _bound_optimum(graph, settings.optimum)


def _run_trial(
    graph: Graph,
    algorithm: str | Factory,
    settings: ComparisonSettings,
    seed: int,
    optimum: tuple[int, int] | None,
    unknown_n: bool = False,
) -> _Trial:
    """Color ``graph``. Audit the first trial, and every trial that enters a certified ratio."""
    k = settings.k if families.is_k_required(algorithm) else None
    is_audited = seed == settings.seed or optimum is not None
    options: _Options = {"schedule": settings.schedule, "order": settings.order, "seed": seed}
    result = color(graph, k, algorithm=algorithm, unknown_n=unknown_n, audit=is_audited, **options)
    name = get_algorithm_name(algorithm)
    if result.outcome != "colored":
        message = f"{name} terminated early: the graph needs at least {result.lower_bound} colors"
        raise InputError(message, code="refuted")
    if result.verdict is not None and not result.verdict:
        raise AssertionError(f"{name} is not certified: {result.verdict.reason}")
    if optimum is not None:  # The run's own certificate may tighten the bounds.
        optimum = max(optimum[0], result.lower_bound), min(optimum[1], result.colors)
    return _Trial(len(graph.names), result.colors, result.certificate.color_bound, optimum)


def _summarize_trials(label: str, algorithm: str | Factory, trials: Sequence[_Trial]) -> Point:
    name, n = get_algorithm_name(algorithm), mean(trial.n for trial in trials)
    colors = [trial.colors for trial in trials]
    error = stdev(colors) / sqrt(len(colors)) if len(colors) > 1 else 0.0
    bound = max((trial.bound for trial in trials if trial.bound is not None), default=None)
    spread = (min(colors), max(colors)) if len(set(colors)) > 1 else None
    point = Point(name, n, len(colors), fmean(colors), error, bound, label, spread=spread)
    optima = [trial.optimum for trial in trials if trial.optimum is not None]
    if not optima or n == 0:
        return point
    lows, highs = zip(*optima, strict=True)
    ratio = mean(map(Fraction, colors, highs)), mean(map(Fraction, colors, lows))
    return evolve(point, optimum=(min(lows), max(highs)), ratio=ratio)


def group_by_algorithm(points: Sequence[Point]) -> dict[str, list[Point]]:
    series: dict[str, list[Point]] = {}
    for point in points:
        series.setdefault(point.algorithm, []).append(point)
    return series


def compute_slope(points: Sequence[Point]) -> tuple[float, float] | None:
    """Return the least-squares slope of colors against log₂ n, and its sampling standard error."""
    fitted = [point for point in points if point.n >= MIN_FIT_SIZE]
    if len(fitted) < 2:
        return None
    center = fmean(log2(point.n) for point in fitted)
    offsets = [log2(point.n) - center for point in fitted]
    weights = [offset / sum(x * x for x in offsets) for offset in offsets]
    pairs = list(zip(weights, fitted, strict=True))
    return sum(w * p.colors for w, p in pairs), sqrt(sum((w * p.error) ** 2 for w, p in pairs))


def fit_exponent(points: Sequence[Point]) -> float | None:
    """Return the least-squares slope of log colors against log n, from ``MIN_FIT_SIZE`` on."""
    fitted = [point for point in points if point.n >= MIN_FIT_SIZE]
    xs, ys = [log2(point.n) for point in fitted], [log2(point.colors) for point in fitted]
    return linear_regression(xs, ys).slope if len(set(xs)) > 1 else None


def to_row(point: Point) -> Row:
    """Return ``point`` as a row for Python, CSV and JSON output, with None for unknown values."""
    ratio = round_interval_outward(*point.ratio, RATIO_DECIMALS) if point.ratio else (None, None)
    row = {name: getattr(point, name) for name in _PLAIN_COLUMNS}
    row["optimum_low"], row["optimum_high"] = point.optimum or (None, None)
    row["ratio_low"], row["ratio_high"] = ratio
    return row


def round_interval_outward(low: Fraction, high: Fraction, decimals: int) -> tuple[float, float]:
    unit = 10**decimals
    return floor(low * unit) / unit, ceil(high * unit) / unit
