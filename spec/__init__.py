"""The specification of online graph coloring and its result files. Names are imported lazily."""

lazy from .bounds.color_bounds import color_bound
lazy from .bounds.exponents import col_basic_exponent, col_exponent, loc_exponent
lazy from .bounds.schedules import EAGER, PAPER, FixedSchedule, Schedule
lazy from .bounds.sizes import f, g
lazy from .bounds.thresholds import StageThresholds, Thresholds, paper_thresholds
lazy from .certificate.certificate import Algorithm, Certificate, Run, load_certificate
lazy from .certificate.witness import Claim, Density, Rule, Step, Witness
lazy from .definitions.claims import claim_holds, is_color_set, is_level_set, is_locally_colorable
lazy from .definitions.density import are_common, has_no_dense_property, is_free
lazy from .definitions.potentials import PHI_1, PHI_2, PHI_A, PHI_B, Potential
lazy from .errors import (
    BlockedError,
    ColorTakenError,
    DoubtWarning,
    ImproperColorError,
    InputError,
    PreconditionError,
    RepeatedVertexError,
    TerminatedError,
    TooFewNeighborsError,
    TooManyVerticesError,
    UnknownNeighborError,
)
lazy from .graph.graph import Graph
lazy from .io.merge_forest import MergeForest
lazy from .io.reading import read_graph

__all__ = [
    "EAGER",
    "PAPER",
    "PHI_1",
    "PHI_2",
    "PHI_A",
    "PHI_B",
    "Algorithm",
    "BlockedError",
    "Certificate",
    "Claim",
    "ColorTakenError",
    "Density",
    "DoubtWarning",
    "FixedSchedule",
    "Graph",
    "ImproperColorError",
    "InputError",
    "MergeForest",
    "Potential",
    "PreconditionError",
    "RepeatedVertexError",
    "Rule",
    "Run",
    "Schedule",
    "StageThresholds",
    "Step",
    "TerminatedError",
    "Thresholds",
    "TooFewNeighborsError",
    "TooManyVerticesError",
    "UnknownNeighborError",
    "Witness",
    "are_common",
    "claim_holds",
    "col_basic_exponent",
    "col_exponent",
    "color_bound",
    "f",
    "g",
    "has_no_dense_property",
    "is_color_set",
    "is_free",
    "is_level_set",
    "is_locally_colorable",
    "load_certificate",
    "loc_exponent",
    "paper_thresholds",
    "read_graph",
]
