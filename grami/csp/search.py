"""Searches for the values that consistency left in doubt."""

from __future__ import annotations

from grami.csp.budget import Approximation
from grami.csp.model import UNBOUNDED, Problems


class Search:
    """The searches of one batch. With an `approximation`, each candidate has a cap on the steps for one value."""

    def __init__(self, problems: Problems, approximation: Approximation | None) -> None:
        self.problems = problems
        # Under a cap, a verdict depends on which values were proven on the way, so timing must not affect that.
        self.repeatable = approximation is not None
        self._caps = {c: approximation.steps(c.domain_sizes) for c in problems.open} if approximation else {}

    def run(self, budget: int) -> int:
        """Search for a solution for each value in doubt, and return how many searches ran out of steps.

        A solution proves a value of every variable. A value without one is removed, and the loss is propagated.
        """
        problems, caps = self.problems, self._caps
        tasks = [(candidate, min(budget, caps.get(candidate, UNBOUNDED)), ()) for candidate in problems.open]
        counts = problems.sweep(tasks, repeatable=self.repeatable)
        problems.context.stats["search.matches"] += counts.matches
        problems.context.stats["search.values_refuted"] += counts.refuted
        if caps:
            problems.open = [candidate for candidate in problems.open if caps[candidate] > budget]
        return counts.postponed
