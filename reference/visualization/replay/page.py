"""Serialization of a traced run to JSON, and the HTML page that embeds it.

An *instance* is a running algorithm, and its *parts* are nested ones; a *folded* one is drawn as
one block. It *terminates* with a *witness*, a lower-bound subgraph, proved by a *derivation*. An
S-T problem is given the set S, the first ``s_size`` vertices, and colors the rest. The *focus* is
the drawn part of a large graph. An *epoch* is the input under one guess of the vertex count.
"""

import json
from collections.abc import Sequence
from importlib.resources import files
from itertools import islice, pairwise
from typing import Any

from attrs import asdict

from chromacert.reference.auto.auto import Auto
from chromacert.reference.problems.any_k.doubling import Doubling
from chromacert.reference.problems.any_k.loc import LOC0
from chromacert.reference.problems.base.derivations import Derivation
from chromacert.reference.problems.base.first_fit import FirstFit
from chromacert.reference.problems.base.problem import Problem
from chromacert.reference.problems.base.st_problem import STProblem
from chromacert.reference.problems.base.termination import Termination
from chromacert.reference.visualization.labels import create_labels
from chromacert.reference.visualization.positions import get_fill_color
from chromacert.reference.visualization.replay import step_descriptions, structure
from chromacert.reference.visualization.replay.focus import MAX_WITNESS_VERTICES, select_focus
from chromacert.reference.visualization.replay.proof_steps import describe_proof
from chromacert.reference.visualization.replay.structure import Folded, InstanceIds, Trace
from chromacert.spec import Claim, Graph
from chromacert.spec._support.formatting import format_count, format_graph_size

_STYLES = ("page.css", "picture.css")
_SCRIPTS = ("run.js", "layout.js", "route.js", "picture.js", "panels.js", "controls.js")

MAX_PROOF_STEPS = 60
MAX_LISTED_VERTICES = 40  # Per step, for a witness that is too large to draw.
MAX_LABELED_VERTICES = 48  # With more vertices, names appear only as tooltips.


def render_replay_page(
    root: Problem[Any],
    graph: Graph,
    arrivals: Trace,
    title: str,
    summary: Sequence[str],
    s_size: int = 0,
    *,
    beside_first_fit: bool = False,
) -> str:
    """Return the HTML for a finished trace, optionally side by side with First-Fit's coloring."""
    graph = graph.induced(range(s_size + len(arrivals)))
    labels = create_labels(graph.names)
    focus = select_focus(root, graph, arrivals)
    folded = set() if focus else step_descriptions.find_folded_children(arrivals)
    arrivals = [step_descriptions.truncate_path(arrival, folded) for arrival in arrivals]
    instance_ids = _number_instances(root, arrivals, folded)
    routes: dict[step_descriptions.Route, int] = {}
    descriptions = (step_descriptions.describe_route(arrival, labels) for arrival in arrivals)
    route_ids = [routes.setdefault(route, len(routes)) for route in descriptions]

    colors = [arrival.color for arrival in arrivals]
    first_fit = FirstFit()
    rows = islice(enumerate(graph.earlier), s_size, None)
    first_fit_colors = [first_fit.add_unchecked(vertex, earlier) for vertex, earlier in rows]
    drawn_colors = sorted({color for color in (*colors, *first_fit_colors) if color is not None})

    if focus:
        box = structure.build_focus_boxes(focus)
    else:
        box = structure.build_boxes(graph, arrivals, instance_ids, s_size, folded)
    representatives = dict(sorted(box.iter_representatives()))
    drawn = set(representatives.values())
    edges = [(u, v) for v in representatives for u in graph.earlier[v] if u in representatives]
    has_labels = len(drawn) <= MAX_LABELED_VERTICES and not beside_first_fit
    witnesses = {}
    if not beside_first_fit:
        folded_proofs = [child.termination.derivation for child in folded if child.termination]
        terminations = _select_terminations(root, instance_ids, arrivals, has_focus=bool(focus))
        for index, (heading, termination) in terminations.items():
            witnesses[index] = _serialize_witness(heading, termination, labels, folded_proofs)
    data = {
        "title": title,
        "summary": list(summary),
        "names": list(graph.names),
        "sSize": s_size,
        "besideFirstFit": beside_first_fit,
        "rootBox": asdict(box),
        "labels": {vertex: labels[vertex] for vertex in sorted(drawn)} if has_labels else None,
        "representatives": representatives,
        "edges": edges,
        "notice": focus.notice if focus else None,
        "childSets": {} if focus else _collect_child_sets(instance_ids),
        "fills": {str(color): get_fill_color(color) for color in drawn_colors},
        "colors": [None if color is None else str(color) for color in colors],
        "firstFitColors": list(map(str, first_fit_colors)),
        "instances": _serialize_instances(instance_ids, arrivals),
        "deciders": [instance_ids[arrival.path[-1].instance] for arrival in arrivals],
        "routes": list(routes),
        "routeIds": route_ids,
        "witnesses": witnesses,
    }
    # Escaping "<" prevents a vertex name from closing the script element.
    text = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    directory = files(__package__)
    page = (directory / "page.html").read_text("utf-8")
    for placeholder, names in (("/* style */", _STYLES), ("/* script */", _SCRIPTS)):
        source = "\n".join((directory / name).read_text("utf-8") for name in names)
        page = page.replace(placeholder, source)
    return page.replace('"the data"', text)


def _number_instances(
    root: Problem[Any], arrivals: Trace, folded: Folded
) -> dict[Problem[Any], int]:
    """Number the visible instances breadth-first, omitting those created after the trace."""
    traced = {instance for arrival in arrivals for instance in arrival.created}
    queue = [root]
    for instance in queue:  # The queue grows during the iteration.
        if not step_descriptions.is_opaque(instance, root, folded):
            queue += (part for part in instance.parts if part in traced)
    return {instance: index for index, instance in enumerate(queue)}


def _collect_child_sets(instance_ids: InstanceIds) -> dict[int, list[Any]]:
    """Return the S of each S-T instance whose S is not its parent's S."""
    return {
        instance_ids[part]: list(part.s)
        for parent in instance_ids
        if isinstance(parent, STProblem)
        for part in parent.parts
        if part in instance_ids and isinstance(part, STProblem) and part.s is not parent.s
    }


def _serialize_instances(instance_ids: InstanceIds, arrivals: Trace) -> list[dict[str, object]]:
    created = {part: i for i, arrival in enumerate(arrivals) for part in arrival.created}
    terminated = {part: i for i, arrival in enumerate(arrivals) for part in arrival.terminated}
    parents = {part: i for instance, i in instance_ids.items() for part in instance.parts}
    retired: dict[Problem[Any], int] = {}  # An epoch is retired when the next one is created.
    fallbacks = [part for each in instance_ids if isinstance(each, Auto) for part in each.parts]
    for instance in instance_ids:
        if isinstance(instance, Doubling):
            epochs = pairwise(instance.parts)
            retired |= {old: created[new] - 1 for old, new in epochs if new in created}
    return [
        {
            "name": instance.name,
            "isFallback": instance in fallbacks,
            "parent": parents.get(instance),
            "createdAt": created.get(instance, 0),
            "terminatedAt": terminated.get(instance),
            "retiredAt": retired.get(instance),
        }
        for instance in instance_ids
    ]


def _select_terminations(
    root: Problem[Any], instance_ids: InstanceIds, arrivals: Trace, *, has_focus: bool
) -> dict[int, tuple[str, Termination]]:
    """Map arrival indices to a heading and the outermost termination, or the run's witness."""
    terminations = {}
    for index, arrival in enumerate(() if has_focus else arrivals):
        # LOC(0) terminates at its first vertex, so it has no proof to show.
        visible = [p for p in arrival.terminated if p in instance_ids and not isinstance(p, LOC0)]
        outermost = min(visible, key=instance_ids.__getitem__, default=None)
        if outermost is not None and outermost.termination is not None:
            terminations[index] = f"{outermost.name} terminates", outermost.termination
    if arrivals and (evidence := root.get_evidence()):
        heading = f"{root.name} terminates" if root.terminated else "The run's lower bound"
        terminations[len(arrivals) - 1] = heading, evidence[-1]
    return terminations


def _serialize_witness(
    heading: str, termination: Termination, labels: Sequence[str], folded: Sequence[Derivation]
) -> dict[str, object]:
    witness = termination.witness(int)
    steps = describe_proof(termination.derivation, labels, folded)
    if len(steps) > MAX_PROOF_STEPS:
        omitted = steps[MAX_PROOF_STEPS - 2 : -1]
        support = sorted({vertex for _, _, vertices in omitted for vertex in vertices})
        text = f"This page omits steps {MAX_PROOF_STEPS - 1} to {len(steps) - 1:,} of the proof."
        steps[MAX_PROOF_STEPS - 2 : -1] = [("Omitted steps", text, support)]
    # The extra vertex tells the page that the list is truncated.
    limit = None if len(witness.vertices) <= MAX_WITNESS_VERTICES else MAX_LISTED_VERTICES + 1
    listed = set(witness.vertices[:limit])
    size = format_graph_size(len(witness.vertices), len(witness.edges))
    return {
        "heading": heading,
        "claim": f"Its witness has {size}. {_describe_claim(termination)}",
        "vertices": witness.vertices[:limit],
        "edges": [edge for edge in witness.edges if listed.issuperset(edge)],
        "steps": [(title, text, [*dict.fromkeys(shown)][:limit]) for title, text, shown in steps],
    }


def _describe_claim(termination: Termination) -> str:
    k, l_colors = termination.k, format_count(termination.l or 0, "color")
    if termination.claim is Claim.NOT_K_COLORABLE:
        return f"It cannot be colored with {format_count(k, 'color')}."
    if termination.claim is Claim.NOT_L_COLOR_SET:
        return f"In every {k}-coloring of it, this instance's S uses more than {l_colors}."
    condition = "" if termination.l is None else f" with at most {l_colors} on S"
    return f"In every {k}-coloring of it{condition}, one of its candidate sets has a single color."
