"""The picture of one color's life, for the lower bound of 0.99."""

from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

from chromacert.reference.visualization.canvas import PALETTE, open_figure

_FIRST_USE = Fraction("0.0044")
_USES = ["0.00005", "0.0003", "0.0012", "0.005", "0.022", "0.13", *["0.5"] * 7]


def iter_color_shares() -> Iterator[tuple[Fraction, Fraction, Fraction]]:
    """For each phase from its first use on, the shares x and y after it, and the credit in it."""
    x, y = _FIRST_USE, 1 - _FIRST_USE
    yield x, y, 2 * x
    for d in map(Fraction, _USES):
        credit = 2 * x * (1 + y) + min(2 * d, 1) * y * y
        x, y = 2 * x * y + x * x / 2 + d * y * y, (1 - d) * y * y
        yield x, y, credit


def draw_lifetime(path: Path) -> None:
    """The three shares on the left, and the credit on the right."""
    xs, ys, credits = (
        [float(value) for value in column] for column in zip(*iter_color_shares(), strict=True)
    )
    phases = range(len(xs))
    both = [1 - x - y for x, y in zip(xs, ys, strict=True)]
    with open_figure(path, 8.4, 3.0) as figure:
        left, right = figure.subplots(1, 2, gridspec_kw={"wspace": 0.28})
        left.stackplot(phases, both, xs, ys, colors=["#999999", PALETTE[0], "#eeeeee"])
        for label, position in (("absent", (1, 0.75)), ("on both sides", (8.6, 0.2))):
            left.annotate(label, position)
        left.annotate("one-sided", (7, 0.5), (1.5, 0.48), arrowprops={"arrowstyle": "-"})
        left.set(ylabel="share of the components", xlim=(0, len(xs) - 1), ylim=(0, 1))
        right.bar(phases, credits, color=PALETTE[0])
        right.set(ylabel=f"credit, {sum(credits):.2f} in all")
        for axes in (left, right):
            axes.set(xlabel="phases since its first use", xticks=phases[::2])
            axes.spines[["top", "right"]].set_visible(False)
