"""Resumable runs. Every verdict is logged, and a resumed run walks the lattice again with those verdicts in hand.

So the output is made again from the start, by any walk, and no pattern can be lost or repeated.
"""

from __future__ import annotations

import hashlib
import os
import time
from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import Any

from grami._kernel.engine import Candidate
from grami.csp.model import Goal, Problems
from grami.graph.graph import members_of
from grami.measures.measure import Measure, Scored
from grami.measures.mni import Mni
from grami.mining.job import Job
from grami.mining.scoring.audit import could_be_log_of
from grami.mining.scoring.journal import Journal, graph_digest
from grami.mining.scoring.records import KeyedScorer, Record, decode, encode, numbering_of
from grami.mining.scoring.scorer import Scorer
from grami.mining.scoring.verdict import Adopter, Verdict, packed_domains, restore_domains, verdict_of
from grami.optimizations import automorphisms, witnesses
from grami.runtime.watch import Stop

# What `kill -9` can cost: batches are cut so that each takes about this long.
_SECONDS_AT_RISK = 1.0


def _identity(job: Job) -> dict[str, Any]:
    options, graph = job.options, job.context.graph
    may_change = options.names(output_only=True)
    settings = {name: value for name, value in job.summary.settings.items() if name not in may_change}
    settings["partitions"] = options.partitions
    if job.summary.approximate:
        settings["disable"] = sorted(set(options.disable))
    if isinstance(options.solver, type):
        settings["solver"] = options.solver.__qualname__
    if options.contrast is not None:
        from grami.io.classes import Classes

        classes = Classes(members_of(graph), options.classes, options.contrast, lambda _: None)
        settings["classes"] = hashlib.sha256(repr(list(classes.codes)).encode()).hexdigest()
    return {"graph": graph_digest(graph), "options": settings}


class Checkpoint(KeyedScorer):
    """Gives the verdicts that are in the log, and logs those that `inner` gives."""

    def __init__(self, job: Job, inner: Scorer) -> None:
        assert job.options.checkpoint is not None
        super().__init__()
        self._inner = inner
        # AGraMi's verdicts depend on the domains and witnesses, so those must be just what an unbroken run had.
        self._approximate = job.summary.approximate
        self._seconds_a_slice = min(_SECONDS_AT_RISK, (job.options.time_limit or _SECONDS_AT_RISK) / 2)
        self._journal = Journal(os.fsdecode(job.options.checkpoint), _identity(job), partial(could_be_log_of, job))
        self._numbering = numbering_of(job.context.graph)
        self._known = dict(chain.from_iterable(decode(frame, self._numbering) for frame in self._journal.frames()))
        self._adopter = Adopter(job.context)
        # How many candidates to decide between two writes.
        self._slice = 1
        if self._known:
            # Otherwise a short time limit could be used up on the way to where the last run stopped, every time.
            job.context.watch.suspend_time_limit()

    def close(self) -> None:
        self._journal.close()

    def score(self, measure: Measure, batch: list[Candidate], threshold: int) -> Iterator[Scored]:
        keys = {candidate: self.key(candidate) for candidate in batch}
        context = measure.context
        verdicts, unfinished = {}, {}
        for candidate, key in keys.items():
            record = self._known.get(key, Record(0, Verdict()))
            if record.verdict.support or 0 < record.threshold <= threshold:
                verdicts[candidate] = record.verdict
                context.stats["undecided"] += record.given_up
            else:
                unfinished[candidate] = record.verdict.domains
        context.stats["checkpoint.verdicts_reused"] += len(verdicts)
        if self._approximate:
            parents = Problems(context, [c for c, verdict in verdicts.items() if verdict.domains], 1, Goal.VERDICT)
            automorphisms.share_domains(parents)
            witnesses.make_room(parents, repeatable=True)
        scores = {scored.candidate: scored for scored in self._adopter.adopt(verdicts, threshold)}
        restore_domains(context, unfinished)
        waiting = list(unfinished)
        try:
            while waiting:
                context.watch.resume_time_limit()
                context.watch.check()
                size = max(self._slice, self._inner.fewest_at_once(measure))
                self._score_slice(measure, {each: keys[each] for each in waiting[:size]}, threshold, scores)
                del waiting[:size]
        finally:
            yield from filter(None, map(scores.get, batch))

    def _score_slice(
        self, measure: Measure, keys: dict[Candidate, bytes], threshold: int, scores: dict[Candidate, Scored]
    ) -> None:
        """Have some candidates decided, add the frequent ones to `scores`, log them all, and size the next slice."""
        stats, approximate, started = measure.context.stats, self._approximate, time.monotonic()
        undecided_before = stats["undecided"]
        try:
            scores.update((scored.candidate, scored) for scored in self._inner.score(measure, list(keys), threshold))
        except (Stop, KeyboardInterrupt):
            if isinstance(measure, Mni) and not approximate:
                self._log({key: self._progress_of(measure, c, scores.get(c), threshold) for c, key in keys.items()})
            raise
        records = {
            key: Record(threshold, verdict_of(scores.get(c), with_domains=approximate)) for c, key in keys.items()
        }
        # The measure tells only how many it gave up, so the slice's first record carries them all.
        first = next(iter(records))
        records[first] = records[first]._replace(given_up=stats["undecided"] - undecided_before)
        self._log(records)
        seconds = time.monotonic() - started
        self._slice = min(2 * max(self._slice, len(keys)), int(len(keys) * self._seconds_a_slice / max(seconds, 1e-6)))

    def _progress_of(self, measure: Mni, candidate: Candidate, scored: Scored | None, threshold: int) -> Record:
        """The record of a candidate whose batch was stopped."""
        if scored is not None and (scored.bound == "exact" or not measure.exact):
            return Record(threshold, verdict_of(scored, with_domains=False))
        return Record(0, Verdict(domains=packed_domains(candidate)))

    def _log(self, records: dict[bytes, Record]) -> None:
        try:
            self._journal.append(encode(records, self._numbering))
        except OSError as error:
            raise Stop(f"a failure to write the checkpoint ({error.strerror})") from None
