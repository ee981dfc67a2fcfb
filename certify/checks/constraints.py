"""Checks of a coloring against the fixed colors, forbidden colors and color limit it records."""

from chromacert.certify.core.errors import require
from chromacert.spec._support.formatting import format_count
from chromacert.spec.certificate.certificate import Certificate, create_certificate
from chromacert.spec.certificate.constraints import Constraint
lazy from chromacert.spec.journal.records import Journal, JournalHeaderV2


def check_constraints(certificate: Certificate) -> str | None:
    """Check each constraint against an already verified coloring. Return the verdict's note."""
    if certificate.constraints is None:
        return None
    message = "an instance takes no constraints"  # An instance is a run of a single subproblem.
    require(certificate.instance is None, message, "constrained_instance")
    require(certificate.color_bound is None, "constraints exclude color_bound", "constrained_bound")
    if certificate.run is not None:
        message = f"algorithm {certificate.run.algorithm} takes no constraints"
        require(certificate.run.algorithm.takes_constraints, message, "constrained_algorithm")
    colors = dict(certificate.coloring or ())
    seen: set[str] = set()
    for constraint in certificate.constraints:
        name, fixed = constraint.vertex, constraint.fixed
        require(name not in seen, f"vertex {name!r} has two constraints", "constraint_repeated")
        seen.add(name)
        require(name in colors, f"constrained vertex {name!r} has no color", "constraint_uncolored")
        color = colors[name]
        actual = f"vertex {name!r} has color {color}"
        require(fixed in (None, color), f"{actual}, but is fixed to {fixed}", "fixed_color")
        message = f"{actual}, which is forbidden"
        require(color not in constraint.forbidden, message, "forbidden_color")
    return f"constraints: met on {format_count(len(seen), 'vertex')}"


def check_journal(journal: Journal, coloring: tuple[tuple[str, int], ...]) -> tuple[str, ...]:
    """Check the constraints and ``max_colors`` of a run's log. Return the verdict's notes."""
    constraints = tuple(
        Constraint(coloring[index][0], constraint.fixed, constraint.forbidden)
        for index, constraint in journal.constraints.items()
    )
    certificate = create_certificate(coloring=coloring, constraints=constraints or None)
    notes = [check_constraints(certificate)]
    if isinstance(journal.header, JournalHeaderV2) and journal.header.max_colors is not None:
        max_colors = journal.header.max_colors
        for name, color in coloring:
            message = f"vertex {name!r} has color {color}, but max_colors is {max_colors}"
            require(color < max_colors, message, "max_colors_exceeded")
        notes.append(f"max_colors: every color is below {max_colors:,}")
    return tuple(filter(None, notes))
