"""Apply fixed colors, forbidden colors and a color limit to the colors an algorithm proposes."""

from collections.abc import Hashable, Iterable, Mapping, Sequence

from chromacert.reference.problems.base.first_fit import find_lowest_unused
from chromacert.spec.certificate.certificate import Certificate, create_certificate
from chromacert.spec.certificate.constraints import ColorConstraint, Constraint, create_constraint
from chromacert.spec.errors import BlockedError, ColorTakenError, InputError, PreconditionError
from chromacert.spec.graph.graph import Graph, get_nodes

type Neighbors = Sequence[int]


class ConstrainedColoring:
    """The final colors of the vertices 0, 1, 2, ...

    The algorithm ignores constraints and only proposes colors. A vertex gets its fixed color, if
    any. Otherwise it gets the proposed color if that is allowed, is below ``max_colors`` and
    differs from First-Fit's choice. Otherwise it gets the lowest allowed color.
    """

    def __init__(self, initial_colors: Iterable[int] = (), max_colors: int | None = None) -> None:
        self._max_colors = max_colors
        self.colors = list(initial_colors)
        self._proposed_colors: list[int | None] = list(self.colors)
        self._constraints: dict[int, ColorConstraint] = {}

    def add(
        self, neighbors: Neighbors, proposed_color: int | None, constraint: ColorConstraint | None
    ) -> int:
        """Color the next vertex. The caller must first call ``check_colorable``."""
        color = self.choose_color(neighbors, proposed_color, constraint)
        if constraint is not None:
            self._constraints[len(self.colors)] = constraint
        self.colors.append(color)
        self._proposed_colors.append(proposed_color)
        return color

    def choose_color(
        self, neighbors: Neighbors, proposed_color: int | None, constraint: ColorConstraint | None
    ) -> int:
        if constraint is not None and constraint.fixed is not None:
            return constraint.fixed
        excluded = {self.colors[neighbor] for neighbor in neighbors}
        excluded.update(constraint.forbidden if constraint else ())
        first_fit = find_lowest_unused({self._proposed_colors[neighbor] for neighbor in neighbors})
        if proposed_color is None or proposed_color == first_fit or proposed_color in excluded:
            return find_lowest_unused(excluded)
        is_in_range = self._max_colors is None or proposed_color < self._max_colors
        return proposed_color if is_in_range else find_lowest_unused(excluded)

    def update_certificate(self, base: Certificate, names: Sequence[str]) -> Certificate:
        """Return ``base`` with these colors and constraints, and without a color bound."""
        constraints = (
            Constraint(names[vertex], constraint.fixed, constraint.forbidden)
            for vertex, constraint in self._constraints.items()
        )
        return create_certificate(
            base,
            run=base.run if base.run and base.run.algorithm.takes_constraints else None,
            color_bound=None,
            coloring=tuple(zip(names, self.colors, strict=False)),
            constraints=tuple(constraints),
        )


def check_colorable(
    vertex: Hashable,
    neighbors: Neighbors,
    constraint: ColorConstraint | None,
    colors: Sequence[int],
    nodes: Sequence[Hashable],
    max_colors: int | None = None,
) -> None:
    """Raise ``PreconditionError`` unless a color below ``max_colors`` satisfies ``constraint``."""
    if constraint is not None and constraint.fixed is not None:
        if max_colors is not None and constraint.fixed >= max_colors:
            fixed = f"vertex {vertex!r} is fixed to color {constraint.fixed}"
            raise PreconditionError(f"{fixed}, and the highest color is {max_colors - 1}")
        for neighbor in neighbors:
            if colors[neighbor] == constraint.fixed:
                raise ColorTakenError(vertex, constraint.fixed, nodes[neighbor])
    elif max_colors is not None:
        forbidden = set(constraint.forbidden if constraint else ())
        if find_lowest_unused(forbidden.union(map(colors.__getitem__, neighbors))) < max_colors:
            return
        if blockers := [nodes[u] for u in neighbors if colors[u] not in forbidden]:
            raise BlockedError(vertex, blockers)
        message = f"all colors up to {max_colors - 1} are forbidden for vertex {vertex!r}"
        raise PreconditionError(message)


def apply_constraints(
    base: Certificate, graph: Graph, constraints: Mapping[str, ColorConstraint]
) -> Certificate:
    """Return ``base`` recolored under ``constraints``. ``graph`` must be in arrival order."""
    proposed = base.coloring or ()
    if not constraints or not any(name in constraints for name, _ in proposed):
        return base
    coloring = ConstrainedColoring()
    for (name, proposed_color), neighbors in zip(proposed, graph.earlier, strict=False):
        constraint = constraints.get(name)
        check_colorable(name, neighbors, constraint, coloring.colors, graph.names)
        coloring.add(neighbors, proposed_color, constraint)
    return coloring.update_certificate(base, graph.names)


def parse_constraints(constraints: object, graph: Graph) -> dict[str, ColorConstraint]:
    """Validate the ``constraints`` argument of ``color``, and key the result by vertex name."""
    example = '{node: {"fixed": 0}, other: {"forbidden": [0, 1]}}'
    if not isinstance(constraints, Mapping):
        raise InputError(f"constraints must be a mapping such as {example}", code="not_a_mapping")
    names = dict(zip(get_nodes(graph), graph.names, strict=True))
    parsed = {}
    for node, fields in constraints.items():
        location = f"constraints[{node!r:.80}]"
        if node not in names:
            raise InputError(f"{location}: the graph has no such node", code="unknown_node")
        if not isinstance(fields, Mapping) or not fields.keys() <= {"fixed", "forbidden"}:
            message = f"{location} is {fields!r:.80}; use the form {example}"
            raise InputError(message, code="invalid_constraint_keys")
        try:
            constraint = create_constraint(fields.get("fixed"), fields.get("forbidden"))
        except InputError as error:
            raise InputError(f"{location}: {error.cause}", code=error.code) from None
        if constraint is not None:
            parsed[names[node]] = constraint
    return parsed
