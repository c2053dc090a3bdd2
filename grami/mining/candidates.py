"""What top-k and the closed and maximal patterns need, to keep track of candidates outside a walk."""

from __future__ import annotations

from collections.abc import Iterator

from grami._kernel.engine import Candidate, Queue
from grami.csp.watch import Watch

Shape = tuple[tuple[int, ...], tuple[tuple[int, int, int], ...]]
_CANDIDATES_PER_CHECK = 256


def shape_of(candidate: Candidate) -> Shape:
    """A key that two candidates of one space share exactly when they are the same pattern."""
    return tuple(candidate.labels), tuple(candidate.edges)


def drain(queue: Queue, watch: Watch) -> Iterator[Candidate]:
    """All of a queue, with an eye on the run's limits."""
    while batch := queue.take(_CANDIDATES_PER_CHECK):
        watch.check()
        yield from batch
