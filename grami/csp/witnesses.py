"""Witnesses: the matches that proved a pattern's values, kept so that its children can do without most searches.

A child has one edge more than its parent. Where the graph has that edge too, the parent's match is the child's. This is
not a list of all matches: one is kept only if it proved a value, so a pattern has about as many as its threshold.
"""

from __future__ import annotations

from grami._kernel.engine import csp as kernel
from grami.csp.model import Problems

_MOST_BYTES = 1 << 29


def extend_from_parents(problems: Problems) -> None:
    """Prove the values that the parents' witnesses can, and let the candidates keep witnesses of their own."""
    context = problems.context
    if context.induced or not problems.open:
        return
    context.stats["witnesses.matches_extended"] += kernel.extend_witnesses(
        context.workers,
        context.graph.index,
        problems.open,
        context.witness_meter,
        _room_each(problems),
        context.max_nodes,
    )
    problems.drop_decided()


def _room_each(problems: Problems) -> int:
    """The bytes of witnesses for one candidate. A level gets half of all, as its parents' are still held."""
    context, batch = problems.context, len(problems.open)
    room = context.room(_MOST_BYTES)
    return max(0, min(room // 2 // max(batch, context.watch.candidates), (room - context.witness_meter.bytes) // batch))
