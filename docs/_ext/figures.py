"""Draws every figure of the manual at the start of a build."""

import tempfile
from pathlib import Path

import reductions
from baselines import draw_baselines
from conjecture import draw_conjecture
from exponents import draw_exponents
from factors import draw_factors
from instances import draw_instances
from lifetime import draw_lifetime
from paper_tables import read_grade_points
from sketches import SKETCHES
from sphinx.application import Sphinx

from chromacert.reference import color, generate
from chromacert.reference.cli.draw import draw_command
from chromacert.reference.experiments.comparison import compare
from chromacert.reference.visualization.growth import draw_growth


def _draw_figures(app: Sphinx) -> None:
    directory = Path(app.srcdir, "_pictures")
    directory.mkdir(exist_ok=True)
    for sketch in SKETCHES:
        name = sketch.__name__.removeprefix("draw_").replace("_", "-")
        (directory / f"idea-{name}.svg").write_text(sketch().to_svg(), "utf-8")
    with tempfile.TemporaryDirectory() as scratch:
        for k in (2, 3, 4):
            run = color(generate("tight", k=k), k, algorithm="loc", schedule="eager", audit=False)
            run.certificate.write(path := Path(scratch, "tight.json"))
            arguments = [str(path), "-o", str(directory / f"witness-{k}.svg")]
            draw_command.main(arguments, standalone_mode=False)
    run = color(generate("complete", 100), 3, algorithm="loc", audit=False)
    draw_instances(run.instance, directory / "instances.svg")
    reductions.draw_reductions(reductions.SECTION_3, directory / "section-3.svg")
    reductions.draw_reductions(reductions.SECTION_4, directory / "section-4.svg")
    crown = compare("crown", ["first-fit", "auto", "loc", "col"], 1024)
    draw_growth(crown, "crown", directory / "crown.svg")
    draw_growth(read_grade_points(), "grade", directory / "grade.svg")
    draw_exponents(directory / "exponents.svg")
    draw_conjecture(directory / "conjecture.svg")
    draw_factors(directory / "factors.svg")
    draw_lifetime(directory / "lifetime.svg")
    draw_baselines(directory)


def setup(app: Sphinx) -> None:
    """Register the extension."""
    app.connect("builder-inited", _draw_figures)
