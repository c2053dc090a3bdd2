"""Bicliques: a pattern in which two nodes share all their neighbours is decided by counting paths, with no search.

A square is the smallest such pattern. In a large, sparse graph few pairs of nodes have two or three common neighbours,
and a search learns that by intersecting the rows of every pair that has one. Counting the paths of two edges from a
node finds all its pairs far sooner, and proves or refutes every value. Larger patterns inherit the result.

The paths are many where the graph has large hubs, and matches are then easy to find, so there it is left to the search.
It applies if matches need not be induced. The kernel's part is csp/bicliques.hpp.
"""

from __future__ import annotations

from grami._kernel.engine import csp as kernel
from grami.csp.budget import Approximation
from grami.csp.model import Problems

# Reading this many paths costs about as much as an easy search.
_PATHS_FOR_EACH_PROOF = 2000


def settle_by_counting(problems: Problems, approximation: Approximation | None) -> None:
    """Decide the candidates that are bicliques, where the graph has few enough paths."""
    context = problems.context
    if "bicliques" in context.disabled or context.induced:
        return
    index, team_up = context.graph.index, approximation is None
    if settled := kernel.settle_bicliques(context.workers, index, problems.open, _PATHS_FOR_EACH_PROOF, team_up):
        context.stats["bicliques.patterns_settled"] += settled
        problems.drop_decided()
