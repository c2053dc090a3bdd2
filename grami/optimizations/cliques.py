"""Cliques: a graph node that has enough neighbours in a large clique is valid in every pattern of that size.

The clique takes the other variables, whatever edges they have among them. So one search serves all the variables that
have the same labels around them, and proves their values a word at a time. In a social graph that leaves only the
fringe to witnesses and search.

The search is greedy, and soon gives up on a graph without cliques. It applies to undirected graphs, if matches need not
be induced. The kernel's part is csp/cliques.hpp.
"""

from __future__ import annotations

from grami.csp.budget import Approximation
from grami.csp.model import Problems

# Below this threshold, a candidate has so few values to prove that looking for its cliques would cost as much.
_SMALLEST_THRESHOLD = 400
# Finding a value beside a clique costs about as much as proving it this many times by witnesses.
_FEWEST_USES = 24
# Under `--alpha` a verdict must be the same after a checkpoint. So uses are not counted, and the level must be large.
_SMALLEST_LEVEL = 32
# Larger cliques are rare, and writing one out for each variable costs more than it saves.
_MOST_NODES = 12


def prove_beside_cliques(problems: Problems, approximation: Approximation | None) -> None:
    """Prove the values that fit beside a clique which has room for the rest of the pattern."""
    context = problems.context
    if "cliques" in context.disabled or context.induced or context.graph.directed:
        return
    is_resumable = approximation is not None and not approximation.automatic
    if problems.threshold < _SMALLEST_THRESHOLD or (is_resumable and context.watch.candidates < _SMALLEST_LEVEL):
        return
    small = [candidate for candidate in problems.open if candidate.node_count <= _MOST_NODES]
    uses = 1 if is_resumable else _FEWEST_USES
    context.stats["cliques.values_proven"] += context.completions.prove(
        context.workers, context.graph.index, small, uses
    )
