"""Look-ahead: a branch of the search that has taken many steps checks whether the rest of the pattern can still fit.

A cycle that has left a region by its only exit cannot close, but the search would walk the rest of the graph to learn
that. The check spreads the possible nodes along the pattern's edges, and ends the branch if too few are left.

A check reads only as much of the graph as the branch has already cost, and each waits longer than the last. So it
adds at most a constant factor to a search that it cannot shorten.

Where a cycle is about to close, a look one edge ahead is always taken: the options at one end that have no neighbour
among those at the other are *sifted* out in one pass. The kernel's part is csp/lookahead.hpp.
"""

from __future__ import annotations

from grami.csp.model import UNBOUNDED
from grami.csp.search import Search

# Most branches end within this many steps, for less than a check would cost.
_FIRST_CHECK = 48


def sift_in(search: Search) -> None:
    """Have the search sift the options that close a cycle."""
    search.shortcuts.sifts = "look-ahead" not in search.problems.context.disabled


def use_in(search: Search) -> None:
    """Have the search also look far ahead in its long branches."""
    sift_in(search)
    disabled = "look-ahead" in search.problems.context.disabled
    search.shortcuts.look_ahead_after = UNBOUNDED if disabled else _FIRST_CHECK
