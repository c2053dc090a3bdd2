"""Witnesses: the matches that proved a pattern's values, kept so that its children can do without most searches.

A child has one edge more than its parent. Where the graph has that edge too, the parent's match is the child's. Where
it does not, another node for one end of the edge may repair the match. This is not a list of all matches: one is kept
only if it proved a value, so a pattern has a few times as many as its threshold.

The cost is memory, up to a fixed share of the limit. The kernel's part is csp/witness_extension.hpp. In a collection,
the witnesses are the few matches that are kept of a graph that has too many to store them all.
"""

from __future__ import annotations

from grami._kernel.engine import csp as kernel
from grami.csp.budget import Approximation
from grami.csp.model import Problems
from grami.graph.graph import Graph
from grami.runtime.context import Context

_MOST_BYTES = 1 << 29
# The depth-first walk has no level to share the room among, so each candidate gets one of this many shares.
_FEWEST_SHARES = 64
_FOR_EACH_GRAPH = 8


def extend_from_parents(problems: Problems, approximation: Approximation | None) -> None:
    """Prove the values that the parents' witnesses can, and let the candidates keep witnesses of their own."""
    context = problems.context
    if context.induced or not problems.open:
        return
    make_room(problems, repeatable=approximation is not None)
    extended = kernel.extend_witnesses(context.workers, context.graph.index, problems.open)
    context.stats["witnesses.matches_extended"] += extended
    problems.drop_decided()


def make_room(problems: Problems, *, repeatable: bool) -> None:
    """Let the candidates keep witnesses. A `repeatable` room does not depend on the batch, or on timing."""
    context = problems.context
    room = 0 if "witnesses" in context.disabled or context.induced else _room_each(problems, repeatable)
    index, meter = context.graph.index, context.witness_meter
    kernel.plan_for_children(context.workers, index, problems.open, meter, room, context.max_nodes)


def for_each_graph(context: Context[Graph]) -> int:
    """In a collection, how many matches to keep of a graph whose matches cannot all be stored."""
    return 0 if "witnesses" in context.disabled else _FOR_EACH_GRAPH


def _room_each(problems: Problems, repeatable: bool) -> int:
    """The bytes of witnesses for one candidate. A level gets half of all, since its parents still hold theirs."""
    context, count = problems.context, len(problems.open)
    room = context.room(_MOST_BYTES)
    if repeatable:
        return room // 2 // max(_FEWEST_SHARES, context.watch.candidates)
    share_of_level = room // 2 // max(count, context.watch.candidates)
    return max(0, min(share_of_level, (room - context.witness_meter.bytes) // count))
