"""The online coloring algorithms: one class per problem of the paper, and functions to run them.

Each public name is imported lazily, on first use.
"""

lazy from .comparison_api import compare
lazy from .experiments.adversary import force_colors
lazy from .experiments.families import generate
lazy from .experiments.games import Game, bipartite_adversary, colorable_adversary
lazy from .problems.any_k.col import COL, COLPrime
lazy from .problems.any_k.ladder import Ladder
lazy from .problems.any_k.loc import LOC, LOC0, LOC1, LOCPrime
lazy from .problems.any_k.sp import SP
lazy from .problems.any_k.sp_plus import SPPlus, STPlus
lazy from .problems.any_k.st import ST
lazy from .problems.base.first_fit import FirstFit
lazy from .problems.base.problem import OnlineProblem, Problem
lazy from .problems.base.st_problem import STProblem
lazy from .problems.bipartite.lst import LST89, RandomizedLST
lazy from .problems.four_colors.beyond_four import ImprovedCOL, ImprovedCOLPrime
lazy from .problems.four_colors.branch_framework import BranchFramework
lazy from .problems.four_colors.cand import CAND
lazy from .problems.four_colors.candsp import CANDSP
lazy from .problems.four_colors.col4 import COL4, COL4Prime
lazy from .problems.four_colors.common_and_simplify import CommonAndSimplify
lazy from .problems.four_colors.division import Division
lazy from .problems.four_colors.no_dense import NoDense
lazy from .runtime.batch import Result, color
lazy from .runtime.online import OnlineColorer
lazy from .visualization.instance_plots import draw, replay

__all__ = [
    "CAND",
    "CANDSP",
    "COL",
    "COL4",
    "LOC",
    "LOC0",
    "LOC1",
    "LST89",
    "SP",
    "ST",
    "BranchFramework",
    "COL4Prime",
    "COLPrime",
    "CommonAndSimplify",
    "Division",
    "FirstFit",
    "Game",
    "ImprovedCOL",
    "ImprovedCOLPrime",
    "LOCPrime",
    "Ladder",
    "NoDense",
    "OnlineColorer",
    "OnlineProblem",
    "Problem",
    "RandomizedLST",
    "Result",
    "SPPlus",
    "STPlus",
    "STProblem",
    "bipartite_adversary",
    "color",
    "colorable_adversary",
    "compare",
    "draw",
    "force_colors",
    "generate",
    "replay",
]
