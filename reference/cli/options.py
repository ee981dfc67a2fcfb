"""Options of the commands that run an online algorithm.

A *witness* that *refutes* K is a subgraph with no K-coloring. *Sub-instances* are nested algorithms
from the *paper*, Kawarabayashi, Yoneda and Yoneda (2025). ``planted`` is a random graph family.
"""

import click

from chromacert.reference.cli.algorithm_option import AlgorithmType
from chromacert.reference.cli.schedule_option import METAVAR, load_schedule
from chromacert.spec.limits import MAX_K

ALGORITHMS = AlgorithmType()
_K_HELP = "The expected number of colors. The run stops at the first witness that refutes K."
_ALGORITHM_HELP = "By default auto. MODULE:NAME loads a custom algorithm."
_SCHEDULE_HELP = "The thresholds; by default paper. Others give up the color bound."
_CONSTRAINED_HELP = 'Respect each arrival\'s "fixed" color, or its list of "forbidden" ones.'
_ACCOUNT_HELP = "Record the sub-instances, so that the audit checks each step against the paper."

probability = click.option("-p", type=float, metavar="P", help="The edge probability of planted.")
k = click.option("-k", type=click.IntRange(0, MAX_K), metavar="K", help=_K_HELP)
algorithm = click.option("--algorithm", type=ALGORITHMS, default="auto", help=_ALGORITHM_HELP)
schedule = click.option(
    "--schedule",
    default="paper",
    callback=lambda _context, _option, value: load_schedule(value),
    metavar=METAVAR,
    help=_SCHEDULE_HELP,
)
constrained = click.option("--constrained", is_flag=True, help=_CONSTRAINED_HELP)
account = click.option("--account", is_flag=True, help=_ACCOUNT_HELP)
