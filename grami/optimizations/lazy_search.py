"""Lazy search: a long search is postponed, because other values may settle the verdict first.

It is resumed, with more steps, only while the verdict is open and its variable still lacks proofs. Budgets count
steps and never seconds, so a result does not depend on the machine.

The larger budgets go to one variable at a time, the one with the fewest proofs. If that one is infrequent, as is
likely, the searches of the others are never needed.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import compress

from grami._kernel.engine.csp import lack_few_proofs
from grami.csp.budget import Approximation
from grami.csp.model import UNBOUNDED, Goal, Problems
from grami.csp.search import Search
from grami.optimizations import look_ahead, shortlists, twins

_BRIEF_BUDGET = 128
_FIRST_BUDGET = 256
_GROWTH = 8
_FOCUS_FROM = 1024


def search_before_consistency(problems: Problems, approximation: Approximation | None) -> None:
    """Give a few steps to the verdicts that lack few proofs, since arc consistency would visit every value in doubt."""
    context = problems.context
    if (
        "lazy-search" in context.disabled
        or (approximation and approximation.beta < _BRIEF_BUDGET)
        or problems.goal is not Goal.VERDICT
        or problems.graph_is_sparse
    ):
        return
    are_near = lack_few_proofs(context.workers, context.graph.index, problems.open, context.max_nodes)
    if near := list(compress(problems.open, are_near)):
        search = Search(Problems(context, near, problems.threshold, problems.goal), None)
        search.repeatable = approximation is not None
        twins.skip_in(search)
        look_ahead.sift_in(search)
        shortlists.use_in(search)
        search.run(min(_BRIEF_BUDGET, _FIRST_BUDGET))
        problems.drop_decided()


def rounds(search: Search) -> Iterator[int]:
    """Search in rounds of growing budgets. After a round that leaves candidates open, yield its budget."""
    problems = search.problems
    stats = problems.context.stats
    budget = UNBOUNDED if "lazy-search" in problems.context.disabled else _FIRST_BUDGET
    if not search.approximation or search.approximation.automatic:
        search.shortcuts.focus_from = _FOCUS_FROM
    while problems.open:
        stats["lazy_search.searches_postponed"] += search.run(budget)
        stats["lazy_search.patterns_resumed"] += len(problems.open)
        if problems.open:
            yield budget
        budget = min(budget * _GROWTH, UNBOUNDED)
