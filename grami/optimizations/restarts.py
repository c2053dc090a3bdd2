"""Restarts: before a postponed search is resumed, it is tried briefly in several random orders.

A search that has a match to find is often long only because of one early choice, and another order finds the match at
once. The tries take up to a quarter of the budget, which is lost if the value has no match. Their seeds depend on the
budget alone.
"""

from __future__ import annotations

from grami.csp.search import Search

# Twice the steps of a match of the largest pattern, and too many for the first round to have any tries.
_STEPS_OF_A_TRY = 128


def use_in(search: Search) -> None:
    """Have the long searches start with short tries."""
    search.shortcuts.restart_steps = 0 if "restarts" in search.problems.context.disabled else _STEPS_OF_A_TRY
    # Tries find matches, and one long search mostly refutes, which adds no pattern to an approximate result.
    search.shortcuts.ends_with_restarts = search.approximation is not None and search.approximation.automatic
