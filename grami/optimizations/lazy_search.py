"""Lazy search: a long search is postponed, because other values may settle the verdict first.

It is resumed, with more steps, only while the verdict is open and its variable still lacks proofs. Budgets count
steps and never seconds, so a result does not depend on the machine.
"""

from __future__ import annotations

from collections.abc import Iterator

from grami.csp.model import UNBOUNDED
from grami.csp.search import Search

_FIRST_BUDGET = 256
_GROWTH = 8


def rounds(search: Search) -> Iterator[int]:
    """Search in rounds of growing budgets. After a round that leaves candidates open, yield its budget."""
    problems = search.problems
    stats = problems.context.stats
    budget = UNBOUNDED if "lazy-search" in problems.context.disabled else _FIRST_BUDGET
    while problems.open:
        stats["lazy_search.searches_postponed"] += search.run(budget)
        stats["lazy_search.patterns_resumed"] += len(problems.open)
        if problems.open:
            yield budget
        budget = min(budget * _GROWTH, UNBOUNDED)
