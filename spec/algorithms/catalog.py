"""Create the validator that replays each algorithm of Kawarabayashi, Yoneda and Yoneda (2025).

LOC(k) and COL(k) color online until they find a non-k-colorable subgraph, a small one for LOC. A
prime, as in COL', means that n is known. ST, SP, CAND and their variants color vertices that are
each adjacent to at least 1/μ of a set S; μ is the *density*. They recurse on the *level* l. The
*schedule* supplies all thresholds.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from itertools import count

from attrs import evolve, frozen

from chromacert.spec import problems
from chromacert.spec.algorithms.account_cursor import AccountCursor
from chromacert.spec.algorithms.algorithm_1 import Algorithm1, Level1, SingleCandidate
from chromacert.spec.algorithms.algorithm_2 import Algorithm2
from chromacert.spec.algorithms.algorithm_3 import Algorithm3, Division
from chromacert.spec.algorithms.algorithm_4 import Algorithm4
from chromacert.spec.algorithms.algorithm_5 import Algorithm5
from chromacert.spec.algorithms.base import Goal, SetS, StepValidator, STValidator
from chromacert.spec.algorithms.base_cases import LOC0, LOC1, FirstFit
from chromacert.spec.algorithms.lemma_3_1 import Doubling
from chromacert.spec.algorithms.lemma_3_11 import FirstFitThenST
from chromacert.spec.algorithms.theorem_3_19 import Ladder
from chromacert.spec.bounds.exponents import col_basic_exponent, col_exponent, loc_exponent
from chromacert.spec.bounds.schedules import PAPER, Schedule
from chromacert.spec.bounds.thresholds import StageThresholds
from chromacert.spec.problems.base import Specification

type _Problem = type[Specification]
_TOP_LEVEL_PROBLEM: dict[_Problem, _Problem] = {
    problems.SP: problems.ST,
    problems.SPPlus: problems.STPlus,
    problems.CANDSP: problems.CAND,
}


@frozen
class Catalog:
    """Factories of validators. ``cursor`` is the stored record of the run to replay."""

    schedule: Schedule
    improved: bool = False
    """Whether COL(4) is that of Theorem 4.14, and so COL(k) for k ≥ 5 that of Corollary 4.15."""

    def first_fit(self, cursor: AccountCursor) -> StepValidator:
        return FirstFit(cursor, Goal("First-Fit", problems.COL, 0))

    def randomized_lst(self, cursor: AccountCursor) -> StepValidator:
        return Algorithm5(cursor, Goal("RandomizedLST", problems.COL, 2), is_randomized=True)

    def ladder(self, k: int | None, cursor: AccountCursor) -> StepValidator:
        """Create the validator of Theorem 3.19: LOC(1), LOC(2), ..., up to LOC(k) if k is given."""
        goal = Goal("ladder", problems.LOC, k or 1)
        return Ladder(cursor, goal, k is not None, lambda rung, part: self.loc(rung, None, part))

    def loc(self, k: int, n: int | None, cursor: AccountCursor) -> StepValidator:
        """Create the validator of LOC(k) (Theorem 3.13). ``n`` is None if unknown."""
        if k < 2:
            return (LOC1 if k else LOC0)(cursor, Goal(f"LOC({k})", problems.LOC, k))
        if n is None:
            return self._create_doubling(problems.LOC, k, loc_exponent(k), cursor)
        return self._create_known_n(problems.LOC, k, n, loc_exponent(k), cursor)

    def col(self, k: int, n: int | None, cursor: AccountCursor) -> StepValidator:
        """Create the validator of COL(k) (Theorem 3.17 or section 4). ``n`` is None if unknown."""
        if k < 2:
            return self.loc(k, n, cursor)
        if k == 2:
            return Algorithm5(cursor, Goal("COL(2)", problems.COL, 2), is_randomized=False)
        exponent = col_exponent(k) if self.improved else col_basic_exponent(k)
        if n is None:
            return self._create_doubling(problems.COL, k, exponent, cursor)
        if self.improved and k == 4:
            budget = self.schedule.thresholds(n).first_fit_colors
            create_st = partial(self._create_algorithm_3, self._create_s_with_degree((), n, budget))
            return FirstFitThenST(cursor, Goal("COL'(4)", problems.COL, 4), budget, create_st)
        return self._create_known_n(problems.COL, k, n, exponent, cursor)

    def _create_doubling(
        self, problem: _Problem, k: int, exponent: Fraction, cursor: AccountCursor
    ) -> StepValidator:
        goal = Goal(f"{problem.name}({k})", problem, k)
        create_epoch = partial(self.loc if problem is problems.LOC else self.col, k)
        return Doubling(cursor, goal, lambda i: self.schedule.epoch_size(i, exponent), create_epoch)

    def _create_known_n(
        self, problem: _Problem, k: int, n: int, exponent: Fraction, cursor: AccountCursor
    ) -> StepValidator:
        """Apply Lemma 3.12: a First-Fit budget of B colors gives the density n/B."""
        sp_problem = problems.SP if problem is problems.LOC else problems.SPPlus
        budget = self.schedule.first_fit_colors(n, exponent)
        s = self.create_s((), n, Fraction(n, min(n, budget)))
        create_st = partial(self.create_st_validator, sp_problem, k, None, s)
        return FirstFitThenST(cursor, Goal(f"{problem.name}'({k})", problem, k), budget, create_st)

    def create_st_validator(
        self, problem: _Problem, k: int, l: int | None, s: SetS, cursor: AccountCursor
    ) -> STValidator:
        """Create the validator of SP, SP+ or CANDSP, or of ST, ST+ or CAND if ``l`` is None."""
        if l is None:
            goal = Goal(f"{_TOP_LEVEL_PROBLEM[problem].name}({k})", _TOP_LEVEL_PROBLEM[problem], k)
        else:
            goal = Goal(f"{problem.name}({k}, {l})", problem, k, l)
        level = l or k

        def create_child(vertices: Sequence[str], part: AccountCursor) -> STValidator:
            child_s = self.create_s(vertices, len(vertices), self.schedule.child_density(s.mu))
            return self.create_st_validator(problem, k, level - 1, child_s, part)

        if level > 1:
            return Algorithm1(cursor, goal, s, partial(self.loc, k - level, None), create_child)
        if problem is problems.CANDSP:
            return SingleCandidate(cursor, goal, s)
        inner = self.col if problem is problems.SPPlus else self.loc
        return Level1(cursor, goal, s, partial(inner, k - 1, None))

    def _create_algorithm_3(self, s: SetS, cursor: AccountCursor) -> STValidator:
        goal = Goal("Algorithm 3", problems.STPlus, 4)
        return Algorithm3(cursor, goal, s, partial(self.division, s), partial(self.no_dense, s))

    def division(self, s: SetS, cursor: AccountCursor) -> Division:
        """Create the validator of Lemma 4.13, which colors dense groups, for n = |S|."""
        stages = self.schedule.thresholds(s.size).stages
        stage_factories = [partial(self._create_stage, s, stage) for stage in stages]
        return Division(cursor, Goal("Division", problems.Division, 4), s, stage_factories)

    def _create_stage(self, s: SetS, stage: StageThresholds, cursor: AccountCursor) -> Algorithm4:
        create_child = partial(self._create_sp_plus_4, 2, stage.child_degree)
        return Algorithm4(cursor, Goal("Algorithm 4", problems.Division, 4), s, stage, create_child)

    def no_dense(self, s: SetS, cursor: AccountCursor) -> STValidator:
        """Create the validator of Algorithm 2, for sparse input, with thresholds for n = |S|."""
        thresholds = self.schedule.thresholds(s.size)
        size = thresholds.session_size

        def create_cand(part: AccountCursor) -> STValidator:
            cand_s = self._create_s_with_degree((), size, min(size, thresholds.cand_degree))
            return self.create_st_validator(problems.CANDSP, 4, None, cand_s, part)

        goal = Goal("Algorithm 2", problems.STPlus, 4)
        own_s = evolve(s, min_degree=thresholds.no_dense_degree)
        create_child = partial(self._create_sp_plus_4, 3, thresholds.child_degree)
        return Algorithm2(cursor, goal, own_s, thresholds, create_cand, create_child)

    def _create_sp_plus_4(
        self, l: int, degree: int, vertices: Sequence[str], cursor: AccountCursor
    ) -> STValidator:
        s = self._create_s_with_degree(vertices, len(vertices), min(degree, len(vertices)))
        return self.create_st_validator(problems.SPPlus, 4, l, s, cursor)

    def create_s(self, vertices: Sequence[str], size: int, mu: Fraction) -> SetS:
        """Create a set S whose minimum degree the schedule derives from ``size`` and ``mu``."""
        min_degree = max(1, self.schedule.min_degree(size, mu))
        return SetS(dict(zip(vertices, count())), size, mu, min_degree, self.schedule == PAPER)

    def _create_s_with_degree(self, vertices: Sequence[str], size: int, min_degree: int) -> SetS:
        s = self.create_s(vertices, size, Fraction(size, min_degree))
        return evolve(s, min_degree=min_degree)
