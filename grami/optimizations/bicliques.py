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

# An easy search costs as much as reading this many paths: the first in a graph that fits the processor's cache, and the
# second in one that is far larger.
_FEWEST_PATHS_FOR_EACH_PROOF, _MOST_PATHS_FOR_EACH_PROOF = 50, 2000
_NODES_FOR_EACH_PATH = 50


def settle_by_counting(problems: Problems, approximation: Approximation | None) -> None:
    """Decide the candidates that are bicliques, where the graph has few enough paths."""
    context = problems.context
    if "bicliques" in context.disabled or context.induced:
        return
    graph, team_up = context.graph, approximation is None
    paths = max(_FEWEST_PATHS_FOR_EACH_PROOF, min(_MOST_PATHS_FOR_EACH_PROOF, graph.node_count // _NODES_FOR_EACH_PATH))
    if settled := kernel.settle_bicliques(context.workers, graph.index, problems.open, paths, team_up):
        context.stats["bicliques.patterns_settled"] += settled
        problems.drop_decided()
