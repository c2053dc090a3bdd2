"""Top-k mining, best first.

Candidates wait in a heap, by an upper bound on their support. A child can never come before its parent, so whenever
the first in the heap has an exact support, it is the best pattern left: it is reported, and only then extended. Any
other at the top is measured just far enough to show that it belongs lower down. The k-th best support known is the
bar, below which nothing is measured or kept.
"""

from __future__ import annotations

from collections.abc import Iterator
from heapq import heappop, heappush, heappushpop
from typing import Any

from grami._kernel.engine import Candidate
from grami._kernel.engine.matches import has_every_parent, merge_origins
from grami.measures.measure import Scored
from grami.measures.mni import Mni
from grami.mining.candidates import Shape, drain, shape_of
from grami.mining.job import Job
from grami.patterns.extension import Space

# An MNI candidate is first asked for this share of its upper bound. Most fail that by propagation alone, and are
# never looked at again. The others go on from where they were.
_ASKED_SHARE = 0.9
_MOST_AT_ONCE = 64
_NO_BOUND = 2**32 - 1


class _Entry:
    """A candidate in the heap. `scored` is set once `bound` is its support. `rank` orders those of equal support."""

    __slots__ = ("bound", "candidate", "rank", "scored", "shown")

    def __init__(self, candidate: Candidate, bound: int, rank: tuple[Any, ...]) -> None:
        self.candidate = candidate
        self.bound = bound
        self.rank = rank
        self.scored: Scored | None = None
        self.shown = False


def best_first(job: Job, k: int) -> Iterator[Scored]:
    """The patterns by falling support and then rising size, up to the k-th that passes the output's filters.

    Each is sure of its place when it comes, so a stopped run has given the true start of the ranking.
    """
    search = _Search(job, k)
    job.context.watch.begin(f"top {k:,}")
    search.offer_seeds()
    while entry := search.next_best():
        assert entry.scored is not None
        grows = job.will_grow(entry.candidate)
        yield entry.scored
        k -= entry.shown
        if k == 0:
            return
        if grows:
            search.offer_children(entry)


class _Search:
    def __init__(self, job: Job, k: int) -> None:
        self._job = job
        self._k = k
        self._heap: list[tuple[int, tuple[Any, ...], _Entry]] = []
        self._best_supports: list[int] = []
        self._bar = job.threshold
        space = job.space
        self._plain = type(space) is Space
        # A pattern's parents all rank before it, so there is no need to look at it until they have all come.
        # Under filters the search heads for what they let through, and may leave some parents behind.
        self._waits_for_parents = self._plain and not space.rules.filters
        # By shape: the candidates that still wait for a parent, and None for those that have been taken in.
        self._known: dict[Shape, Candidate | None] = {}
        self._ceilings = [job.measure.ceiling(edge) for edge in space.graph.index.types()] if self._plain else []
        self._resumable = isinstance(job.measure, Mni)

    def offer_seeds(self) -> None:
        """Start from the smallest patterns: if a label is required, from those that have it."""
        space = self._job.space
        seeds = list(drain(space.seeds(), self._job.context.watch))
        if self._plain:
            choices = [[seed for seed in seeds if codes & {*seed.labels}] for codes in space.rules.required]
            seeds = min(choices, key=lambda choice: max(map(self._ceiling, choice), default=0), default=seeds)
        for seed in seeds:
            self._offer(seed, self._ceiling(seed) if self._plain else _NO_BOUND)
        # A bar that is high from the start spares most of the children.
        self._measure([heappop(self._heap)[2] for _ in range(min(self._k, len(self._heap)))], self._bar)

    def offer_children(self, parent: _Entry) -> None:
        """Put a reported pattern's children in the heap."""
        space = self._job.space
        for child in drain(space.extend([parent.candidate], whole_level=False), self._job.context.watch):
            self._offer(child, min(parent.bound, self._ceiling(child)) if self._plain else parent.bound)

    def next_best(self) -> _Entry | None:
        """The best pattern that has not been reported, or None if there is none."""
        heap = self._heap
        while heap and heap[0][2].bound >= self._bar:
            best = heap[0][2]
            if best.scored is not None:
                return heappop(heap)[2]
            asked = max(self._bar, int(best.bound * _ASKED_SHARE)) if self._resumable else self._bar
            most = min(_MOST_AT_ONCE, self._job.measure.batch_size(best.candidate.node_count))
            batch: list[_Entry] = []
            while heap and len(batch) < most and heap[0][2].scored is None and heap[0][2].bound >= asked:
                batch.append(heappop(heap)[2])
            self._measure(batch, asked)
        return None

    def _ceiling(self, candidate: Candidate) -> int:
        return min(self._ceilings[kind] for _, _, kind in candidate.edges)

    def _offer(self, candidate: Candidate, bound: int) -> None:
        shape = shape_of(candidate)
        kept = self._known.setdefault(shape, candidate)
        if kept is None:
            return
        if kept is not candidate:
            merge_origins(kept, candidate)
        if self._waits_for_parents and kept.edge_count > 1 and not has_every_parent(kept):
            return
        self._known[shape] = None
        if self._job.space.admit([kept]):
            self._push(_Entry(kept, bound, (*self._size_rank(kept), *shape)))

    def _size_rank(self, candidate: Candidate) -> tuple[int, ...]:
        """Smaller first. A pattern that the filters hide counts as the smallest that it could grow into.

        Among those, the nearest to that size comes first. So a plateau of ties is crossed and not flooded.
        """
        space, nodes, edges = self._job.space, candidate.node_count, candidate.edge_count
        rules, size = space.rules, space.size(candidate)
        lacking_labels = sum(codes.isdisjoint(candidate.labels) for codes in rules.required)
        lacking_nodes = max(rules.min_nodes - nodes, min(lacking_labels, 1))
        lacking = max(
            lacking_nodes, rules.min_edges - edges if space.unit == "edge" else min(rules.min_edges - edges, 1)
        )
        return size + lacking, lacking, edges, nodes

    def _push(self, entry: _Entry) -> None:
        if entry.bound >= self._bar:
            heappush(self._heap, (-entry.bound, entry.rank, entry))
        else:
            self._job.measure.release(entry.candidate)

    def _measure(self, batch: list[_Entry], asked: int) -> None:
        """Find the support of those that reach `asked`, lower the bounds of the others, and put them all back."""
        job, candidates = self._job, [entry.candidate for entry in batch]
        job.context.watch.check()
        job.context.stats["candidates"] += len(batch)
        job.measure.decide(candidates, asked)
        scores = {scored.candidate: scored for scored in job.measure.harvest(candidates, asked)}
        for entry in batch:
            entry.scored = scores.get(entry.candidate)
            if entry.scored is None:
                entry.bound = min(asked - 1, entry.candidate.upper_bound) if self._resumable else asked - 1
            else:
                entry.bound = entry.scored.support
                rules = job.space.rules
                entry.shown = not rules.filters or rules.shows(job.space.pattern(entry.candidate))
                if entry.shown:
                    self._raise_bar(entry.bound)
        for entry in batch:
            self._push(entry)

    def _raise_bar(self, support: int) -> None:
        best = self._best_supports
        (heappush if len(best) < self._k else heappushpop)(best, support)
        if len(best) == self._k:
            self._bar = best[0]
