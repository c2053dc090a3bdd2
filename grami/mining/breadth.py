"""The breadth-first walk: one size at a time, so that a candidate is tried only if all its parents are frequent."""

from __future__ import annotations

from collections.abc import Iterator

from grami._kernel.engine import Candidate
from grami.errors import counted
from grami.measures.measure import Scored
from grami.mining.job import Job


def walk_breadth_first(job: Job) -> Iterator[Scored]:
    """Every frequent pattern, smallest first. A candidate knows its parents at least until the next one is taken."""
    space, measure, watch = job.space, job.measure, job.context.watch
    waiting = space.seeds()
    size = space.smallest_size
    parents: list[Candidate] = []
    while len(waiting):
        watch.begin(counted(size, space.unit), len(waiting))
        was_whole = job.summary.stopped_by is None
        grandparents, parents = parents, []
        while batch := waiting.take(job.batch_size(size + 1)):
            for scored in job.evaluate(batch):
                if job.will_grow(scored.candidate):
                    parents.append(scored.candidate)
                else:
                    measure.release(scored.candidate)
                yield scored
        if was_whole:
            job.summary.whole_up_to = size
        for candidate in grandparents:
            measure.release(candidate)
        size += 1
        watch.begin(counted(size, space.unit))
        waiting = space.extend(parents, whole_level=True)
