"""Decomposition pruning: a value that has no match for a part of the pattern has none for the whole.

A part is smaller, so it can often be refuted within a budget that the whole runs out of. Only parts that hold the
newest edge are tried: the others lie in the parent, whose domains the candidate has inherited.
"""

from __future__ import annotations

from itertools import zip_longest

from grami._kernel.engine import Candidate
from grami.csp.model import Edges
from grami.csp.search import Search
from grami.patterns.connection import component_of

# Below this, resuming a search costs less than setting up its parts.
_SMALLEST_BUDGET = 1000
# Most parts refute nothing, so together they get only a fraction of the budget of the whole, though each gets
# enough to find an easy match.
_BUDGET_PER_STEP = 16


def parts_of(edges: Edges, newest: tuple[int, int, int]) -> list[Edges]:
    """For each other edge, the component that holds `newest` once that edge is gone, if it is more than one edge."""
    parts: list[Edges] = []
    for removed in edges:
        if {*removed[:2]} == {*newest[:2]}:
            continue
        kept = [edge for edge in edges if edge != removed]
        reached = component_of(newest[0], kept)
        part = [edge for edge in kept if edge[0] in reached]
        if len(part) > 1:
            parts.append(part)
    return parts


def _tasks(candidate: Candidate, budget: int, repeatable: bool) -> list[tuple[Candidate, int, Edges]]:
    edges = candidate.edges
    # A candidate on a cluster has no parents, and must get the verdict that it would get here.
    newest = [] if repeatable else [edge for edge in candidate.newest_edges if edge[0] != edge[1]]
    parts = parts_of(edges, min(newest or edges)) if edges else []
    steps = max(budget // _BUDGET_PER_STEP // max(1, len(parts)), min(budget, 2 * candidate.node_count))
    return [(candidate, steps, part) for part in parts]


def refute_by_parts(search: Search, budget: int) -> None:
    """Try to refute the postponed values. The whole has just run out of `budget` steps for each."""
    problems = search.problems
    context = problems.context
    if "decomposition" in context.disabled or budget < _SMALLEST_BUDGET:
        return
    if search.approximation and search.approximation.automatic:
        return  # A refutation adds no pattern.
    for tasks in zip_longest(*(_tasks(candidate, budget, search.repeatable) for candidate in problems.open)):
        counts = search.sweep(filter(None, tasks))
        context.stats["decomposition.values_refuted"] += counts.refuted
