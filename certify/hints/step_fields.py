"""The fields that each rule requires of a step in a *derivation*, a lower-bound proof."""

from chromacert.certify.core.errors import RejectedError
from chromacert.spec.certificate.witness import Rule, Step

_FIELDS = {
    Rule.CLIQUE: ["vertices"],
    Rule.ODD_CYCLE: ["vertices"],
    Rule.UNCOLORABLE: ["k", "premises"],
    Rule.NEIGHBORHOODS: ["k", "l", "vertices", "premises"],
    Rule.SINGLE_COLOR: ["k", "vertices"],
    Rule.COMMON_PATH: ["k", "vertices", "premises"],
    Rule.DOUBLE_GREEDY: ["k", "premises"],
}
_IS_GIVEN = {
    rule: tuple(field in fields for field in ("k", "l", "vertices", "premises"))
    for rule, fields in _FIELDS.items()
}


def check_fields(step: Step[str]) -> None:
    """Check that a step has the fields of its rule, and no others."""
    given = (step.k is not None, step.l is not None, bool(step.vertices), bool(step.premises))
    if given != _IS_GIVEN[step.rule]:
        expected = ", ".join(_FIELDS[step.rule])
        raise RejectedError(f"expected exactly the nonempty fields {expected}", "step_fields")
    if step.k == 0 or step.l == 0:
        raise RejectedError("k and l must be positive", "step_parameter_zero")
    has_repeat = len(step.vertices) > 1 and len(set(step.vertices)) < len(step.vertices)
    if has_repeat and step.rule is not Rule.COMMON_PATH:  # A path may visit a vertex twice.
        raise RejectedError("a vertex is listed twice", "step_vertex_repeated")
