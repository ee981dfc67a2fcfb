"""The label and the one-sentence explanation of each branch that a vertex can take.

Labels cite Kawarabayashi, Yoneda and Yoneda (2025), whose sub-algorithms have names such as LOC(k)
and CAND. An *instance* is a running one, and a *part* or *child* a nested one. Many are given a
vertex set S, and color later vertices T; the *division problem* colors only T_B, and leaves T_A to
the *double greedy method*. To *terminate*, or *refute* k, is to stop with a proof that the colors
are too few. The *ladder* runs LOC(1), LOC(2), ..., its *rungs*. The *guard* of the default
algorithm ``auto`` is a second algorithm, with a proven color bound.
"""

from chromacert.reference.problems.base.events import Branch

_TO_CHILD = (
    "It has {neighbors:neighbor} in the set that the child {part} works on, and needs {needed}"
    " there, so that child takes it."
)

# Each key is a branch and its label: the location in the paper, which ``--trace`` writes. Each
# value is a sentence about the vertex ("it"), whose fields are the decision's numbers and ``part``.
_TEMPLATES = {
    (Branch.FIRST_FIT, "First-Fit"): (
        "It takes color {color}, the least that no earlier neighbor has."
    ),
    (Branch.USERS_CHOICE, "Your algorithm"): "Your step function returned color {color}.",
    (Branch.LOC0, "Theorem 3.13, LOC(0)"): (
        "LOC(0) waits for proof that 0 colors are too few, and any vertex is such a proof, so it"
        " gives this one a new color and terminates."
    ),
    (Branch.LOC1_WITHOUT_EDGE, "Theorem 3.13, LOC(1) without an edge"): (
        "LOC(1) waits for an edge, but this vertex has no neighbor among the {earlier:vertex}"
        " that it has had, so it takes the one color that they all get."
    ),
    (Branch.LOC1_FIRST_EDGE, "Theorem 3.13, LOC(1) at its first edge"): (
        "It is adjacent to an earlier vertex that went to the same copy of LOC(1), which proves"
        " that 1 color is too few, so it takes a second color and LOC(1) terminates."
    ),
    (Branch.TO_EPOCH, "Lemma 3.1"): (
        "The input has an unknown length and is cut into pieces called epochs, so as vertex"
        " {position} of the {size} in epoch {epoch} it goes to {part}."
    ),
    (Branch.TO_UNBOUNDED_EPOCH, "Lemma 3.1"): (
        "This instance does not cut its input into pieces, so like every vertex it goes to {part}."
    ),
    (Branch.TO_RUNG, "Theorem 3.19"): (
        "The ladder tries k = 1, 2, 3 and so on, and {rung} is the first value that it has not"
        " refuted, so the vertex goes to {part}."
    ),
    (Branch.WITHIN_BUDGET, "Lemma 3.11, step 1"): (
        "First-Fit needs {needed:color} to place it and has a budget of {budget}, so it takes"
        " First-Fit's color and joins the set S of this instance."
    ),
    (Branch.BEYOND_BUDGET, "Lemma 3.11, step 2"): (
        "It has {neighbors:neighbor} in S, which is enough to block First-Fit's whole budget of"
        " {budget:color}, so it goes to {part}."
    ),
    (Branch.LEVEL_1, "Lemma 3.6"): (
        "It has {neighbors:neighbor} in S, so it must avoid the single color that S is expected"
        " to have, and goes to {part}, which expects {left:color} to be enough."
    ),
    (Branch.LEVEL_TO_CHILD, "Algorithm 1, step 1"): _TO_CHILD,
    (Branch.LEVEL_TO_INNER, "Algorithm 1, step 2"): (
        "It fits no active child (of {children}), having at best {neighbors:neighbor} in the S of"
        " one that asks for {needed}, so it goes to {part}, which looks for a set Q of arrivals"
        " that needs {q_colors:color}."
    ),
    (Branch.LEVEL_WITHOUT_CHILD, "Algorithm 1, step 2"): (
        "No child is active to take it, so it goes to {part}, which looks for a set Q of arrivals"
        " that needs {q_colors:color}."
    ),
    (Branch.IN_T_B, "Algorithm 3, T_B"): (
        "The division problem sees every arrival first, and it has a color for this one, so the"
        " vertex joins the colored side T_B."
    ),
    (Branch.IN_T_A, "Algorithm 3, T_A"): (
        "The division problem leaves it uncolored with {neighbors:neighbor} in S, and the double"
        " greedy method asks for {needed}, so that method colors it."
    ),
    (Branch.LOST_TOO_MANY_EDGES, "Fallback from Lemma 4.11"): (
        "The division problem leaves it uncolored with only {neighbors:neighbor} in S, and the"
        " double greedy method asks for {needed}, so a spare First-Fit colors it."
    ),
    (Branch.COLORED_BY_STAGE, "Lemma 4.13"): (
        "It goes through the stages in turn, and stage {stage} of {stages} is the first that has"
        " a color for it."
    ),
    (Branch.THROUGH_STAGES, "Lemma 4.13"): (
        "No stage (of {stages}) has a color for it, so it joins the uncolored side T_A and keeps"
        " {kept:neighbor} in S."
    ),
    (Branch.STAGE_TO_CHILD, "Algorithm 4, step 1"): _TO_CHILD,
    (Branch.JOINS_GROUP, "Algorithm 4, step 2 (a)"): (
        "It shares {shared:neighbor} in S with a member of a dense group, and {common} would do,"
        " so it follows that group and takes the one color of all its followers."
    ),
    (Branch.ADJACENT_TO_MEMBER, "Algorithm 4, step 2 (a), and Lemma 4.9"): (
        "It shares {shared:neighbor} in S with a member of a dense group, and {common} would do,"
        " but it is adjacent to a follower of that group, so it takes a new color and four"
        " children start."
    ),
    (Branch.CREATES_GROUP, "Algorithm 4, step 2 (b)"): (
        "It shares at least {common:neighbor} in S with {members:vertex} of the uncolored side"
        " T_A, and a dense group needs {group_size}, so it becomes the center of a new group and"
        " takes a new color."
    ),
    (Branch.PASSES_STAGE, "Algorithm 4, step 2 (b), otherwise"): (
        "It shares at least {common:neighbor} in S with {members:vertex} of the uncolored side"
        " T_A, but a dense group needs {group_size}, so it stays uncolored and joins T_A."
    ),
    (Branch.NO_DENSE_TO_CHILD, "Algorithm 2, step 1"): _TO_CHILD,
    (Branch.SECOND_FIRST_FIT, "Algorithm 2, step 2"): (
        "The second First-Fit has colored {colored} of its neighbors, fewer than its budget of"
        " {budget:color}, so it has a color for this vertex too."
    ),
    (Branch.TO_CAND, "Algorithm 2, step 3"): (
        "The second First-Fit has colored {colored} of its neighbors, which reaches its budget of"
        " {budget:color}, so it goes to {part}, which asks for {needed:neighbor} in its own S and"
        " finds {neighbors}."
    ),
    (Branch.TOO_FEW_FOR_CAND, "Fallback from Lemma 4.5"): (
        "The second First-Fit has colored {colored} of its neighbors, which reaches its budget of"
        " {budget:color}, but CAND asks for {needed:neighbor} in its own S and finds {neighbors},"
        " so a spare First-Fit colors it."
    ),
    (Branch.MATCHED, "Algorithm 5, matched"): (
        "It touches {components:component}, and all those of the highest level, {top}, ask for"
        " the same color, so it takes that color."
    ),
    (Branch.FIRST_LEVEL, "Algorithm 5, a new level"): (
        "It has no earlier neighbor in this instance, so it starts a component of level 1 with"
        " that level's first color."
    ),
    (Branch.FIRST_LEVEL_RANDOMIZED, "Algorithm 5 with coins, a new level"): (
        "It has no earlier neighbor in this instance, so it starts a component of level 1, and a"
        " coin picks one of that level's two colors."
    ),
    (Branch.NEW_LEVEL, "Algorithm 5, a new level"): (
        "It touches {components:component}, and two of the highest level, {top}, ask for"
        " different colors, so it opens level {level} with that level's first color."
    ),
    (Branch.NEW_LEVEL_RANDOMIZED, "Algorithm 5 with coins, a new level"): (
        "It touches {components:component}, and two of the highest level, {top}, ask for"
        " different colors, so it opens level {level}, and a coin picks one of that level's two"
        " colors."
    ),
    (Branch.ODD_CYCLE, "Algorithm 5, an odd cycle"): (
        "It has neighbors on both sides of one component, so it closes an odd cycle of"
        " {length:vertex} and takes a new color."
    ),
    (Branch.SPLIT_AT_TOP, "Random split, at the top"): (
        "First-Fit needs {needed:color} to place it and has a budget of {budget}, so it takes"
        " First-Fit's color and enters no subproblem."
    ),
    (Branch.SPLIT_BELOW_PIVOTS, "Random split, in a subproblem"): (
        "It exceeds First-Fit's budget {depth:time}, and each time moves to the subproblem of a"
        " neighbor with a randomly drawn color, until First-Fit needs {needed:color} to place it"
        " and has a budget of {budget}."
    ),
    (Branch.SPLIT_TOO_DEEP, "Random split, a clique"): (
        "It exceeds First-Fit's budget in every subproblem, so it forms a clique with the"
        " {pivots:neighbor} that led it there, and takes a new color."
    ),
    (Branch.FIRST_FITS_COLOR, "auto, First-Fit's color"): (
        "It has {neighbors:neighbor} so far, with {taken:color} in all, and no better coloring of"
        " the past guides it, so it takes First-Fit's choice, color {color}."
    ),
    (Branch.REFERENCE_COLOR, "auto, the guide's color"): (
        "The guide, a better coloring of the past, splits {guided:vertex} into {classes} classes,"
        " and only class {fit} has no neighbor of this one, so it joins that class and takes color"
        " {color}, which no other class has reserved."
    ),
    (Branch.NO_UNIQUE_CLASS, "auto, the guide's color"): (
        "The guide, a better coloring of the past, splits {guided:vertex} into {classes} classes,"
        " but this one fits {fitting} of them and not exactly 1, so it takes color {color}, which"
        " is new only if no old color is free."
    ),
    (Branch.FALLBACK_COLOR, "auto, the guard's color"): (
        "It would need a new color, but auto has opened {open} and may not open more than the"
        " {guard} that its guard has used, so it takes the color that the guard, {part}, gives it."
    ),
}
BRANCH_LABELS = dict(_TEMPLATES.keys())
BRANCH_TEMPLATES = {branch: template for (branch, _), template in _TEMPLATES.items()}
