"""MNI support: the fewest distinct graph nodes that any one pattern node is matched to."""

from __future__ import annotations

from itertools import compress

from grami._kernel.engine import Candidate, EdgeType
from grami._kernel.engine.csp import trim_frequent
from grami.csp.budget import Approximation
from grami.csp.model import UNBOUNDED, Goal, Problems
from grami.csp.search import Search
from grami.graph.graph import Graph
from grami.measures.measure import Columns, Measure, Scored, Scores
from grami.optimizations import (
    ZERO_COUNTS,
    automorphisms,
    bicliques,
    cliques,
    cuts,
    decomposition,
    lazy_search,
    look_ahead,
    obstructions,
    pockets,
    push_down,
    restarts,
    shortlists,
    twins,
    unique_labels,
    witnesses,
)
from grami.runtime.context import Context

_FEWEST_UNDER_A_BUDGET = 32


def is_frequent(
    problems: Problems, approximation: Approximation | None = None, effort: int = UNBOUNDED, *, briefly: bool = True
) -> None:
    """The paper's IsFrequent, for a batch. Afterwards each candidate's bounds hold its verdict.

    It pauses after the first round that gives a search `effort` steps, or with 0 once the parents' work has been used.
    A later call goes on from what is known. Of two processes that share the work, only one should search `briefly`.
    """
    automorphisms.share_domains(problems)
    push_down.inherit(problems)
    cliques.prove_beside_cliques(problems, approximation)
    witnesses.extend_from_parents(problems, approximation)
    bicliques.settle_by_counting(problems, approximation)
    if briefly:
        lazy_search.search_before_consistency(problems, approximation)
    if effort == 0:
        return
    problems.enforce_arc_consistency()
    unique_labels.accept_trees(problems)
    search = Search(problems, approximation)
    twins.skip_in(search)
    look_ahead.use_in(search)
    shortlists.use_in(search)
    pockets.use_in(search)
    restarts.use_in(search)
    for budget in lazy_search.rounds(search):
        cuts.refute_by_cuts(problems, budget)
        obstructions.refute_stuck(problems, budget)
        if budget >= effort:
            return
        decomposition.refute_by_parts(search, budget)


class Mni(Measure):
    """The default measure for one graph. With an `approximation` it is AGraMi's, and may leave candidates undecided."""

    def __init__(self, context: Context[Graph], exact: bool, approximation: Approximation | None = None) -> None:
        super().__init__(context, exact)
        self.approximation = approximation
        context.stats.update(ZERO_COUNTS)

    def _fewest_in_a_batch(self) -> int:
        # The batch decides which verdicts can be shared, so under a budget it must not depend on the threads.
        return _FEWEST_UNDER_A_BUDGET if self.approximation else super()._fewest_in_a_batch()

    def ceiling(self, edge: EdgeType) -> int:
        return edge.support

    def decide(self, batch: list[Candidate], threshold: int, effort: int = UNBOUNDED, *, briefly: bool = True) -> None:
        goal = Goal.SUPPORT if self.exact else Goal.VERDICT
        is_frequent(Problems(self.context, batch, threshold, goal), self.approximation, effort, briefly=briefly)
        if self.approximation and effort:
            self.context.stats["undecided"] += sum(c.lower_bound < threshold <= c.upper_bound for c in batch)

    def harvest(self, batch: list[Candidate], threshold: int) -> Scores:
        lower, upper = trim_frequent(self.context.workers, batch, min(threshold, UNBOUNDED))
        are_frequent = list(map(threshold.__le__, lower))
        frequent = list(compress(batch, are_frequent))
        if not self.exact:
            # How far past the threshold the proofs went depends on timing, so that is not reported.
            return Columns(frequent, [threshold] * len(frequent), "lower")
        lower, upper = list(compress(lower, are_frequent)), list(compress(upper, are_frequent))
        if lower == upper:
            return Columns(frequent, lower, "exact")
        return [
            Scored(candidate, least, "exact") if least == most else Scored(candidate, threshold, "lower")
            for candidate, least, most in zip(frequent, lower, upper, strict=True)
        ]
