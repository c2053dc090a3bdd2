"""Searches for the values that consistency left in doubt."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import repeat

from grami._kernel.engine import Candidate
from grami._kernel.engine import csp as kernel
from grami.csp.budget import Approximation
from grami.csp.model import Edges, Problems


class Search:
    """The searches of one batch. With an `approximation`, each candidate has a cap on the steps for one value."""

    def __init__(self, problems: Problems, approximation: Approximation | None) -> None:
        self.problems = problems
        self.approximation = approximation
        # Under a cap, a verdict depends on which values were proven on the way, so timing must not affect that.
        self.repeatable = approximation is not None
        self.shortcuts = kernel.Shortcuts()
        self._caps = {c: approximation.steps(c.domain_sizes) for c in problems.open} if approximation else {}

    def run(self, budget: int) -> int:
        """Search for a solution for each value in doubt, and return how many searches ran out of steps.

        A solution proves a value of every variable. A value without one is removed, and the loss is propagated.
        """
        problems, caps = self.problems, self._caps
        if not caps:
            return self._search(zip(problems.open, repeat(budget), repeat(())))
        last_tries = [(candidate, caps[candidate], ()) for candidate in problems.open if caps[candidate] <= budget]
        problems.open = [candidate for candidate in problems.open if caps[candidate] > budget]
        postponed = self._search(zip(problems.open, repeat(budget), repeat(())))
        # As in AGraMi, a candidate is dropped once the values that ran out of steps keep it below the threshold.
        self.shortcuts.gives_up = True
        postponed += self._search(last_tries)
        self.shortcuts.gives_up = False
        return postponed

    def _search(self, tasks: Iterable[tuple[Candidate, int, Edges]]) -> int:
        counts, stats = self.sweep(tasks), self.problems.context.stats
        stats["search.matches"] += counts.matches
        stats["search.values_refuted"] += counts.refuted
        return counts.postponed

    def sweep(self, tasks: Iterable[tuple[Candidate, int, Edges]]) -> kernel.SweepCounts:
        """Search for each value in doubt, within each task's steps, for its candidate or else for the given part.

        Threads help each other inside one candidate, unless what is learnt must be `repeatable` to the last value.
        """
        context = self.problems.context
        index, stats = context.graph.index, context.stats
        counts = kernel.sweep(context.workers, index, list(tasks), context.induced, self.shortcuts, not self.repeatable)
        stats["search.steps"] += counts.steps
        stats["consistency.values_removed"] += counts.propagated
        stats["twins.values_skipped"] += counts.twins_skipped
        stats["twins.values_refuted"] += counts.twins_refuted
        stats["lookahead.values_sifted"] += counts.values_sifted
        stats["lookahead.attempts"] += counts.look_aheads
        stats["lookahead.branches_refuted"] += counts.branches_refuted
        stats["shortlists.matches_found"] += counts.found_in_shortlists
        stats["pockets.values_refuted"] += counts.refuted_in_pockets
        stats["restarts.values_settled"] += counts.settled_by_restarts
        self.problems.drop_decided()
        return counts
