"""Report counts that the paper's lemmas limit, over a tree of running algorithms (instances)."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

from chromacert.spec._support.formatting import format_count
from chromacert.spec.algorithms.base import BoundedCount, StepValidator
from chromacert.spec.problems.base import SIZE_CAP


def format_bounded_counts(root: StepValidator) -> Iterator[str]:
    """Yield a line per subproblem and counted quantity, for the instance closest to its limit."""
    groups: dict[tuple[str, str, str], list[BoundedCount]] = defaultdict(list)
    for instance in _list_instances(root):
        for count in instance.iter_bounded_counts():
            groups[instance.goal.name, count.noun, count.lemma].append(count)
    for (name, noun, _), counts in groups.items():
        closest = max(counts, key=lambda each: Fraction(each.reached, each.allowed or 1))
        suffix = f"; maximum over {len(counts):,} instances" if len(counts) > 1 else ""
        yield f"  {name}: {format_count(closest.reached, noun)} ({_format_limit(closest)}){suffix}"


def count_fallbacks(root: StepValidator) -> int:
    """Count the *fallbacks* in the tree: the steps taken because a lemma's conclusion failed."""
    counts = (count for part in _list_instances(root) for count in part.iter_bounded_counts())
    return sum(count.reached for count in counts if count.noun == "fallback")


def _list_instances(root: StepValidator) -> list[StepValidator]:
    instances = [root]
    for instance in instances:
        instances += (part for part in instance.parts if part.arrived)
    return instances


def _format_limit(count: BoundedCount) -> str:
    if count.noun == "fallback":
        return f"the conclusion of {count.lemma} failed"
    if count.allowed is None or count.allowed >= SIZE_CAP:
        return f"{count.lemma} sets no limit here"
    return f"{count.lemma} allows {count.allowed:,}"
