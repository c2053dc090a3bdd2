"""Has a Dask cluster decide the candidates. The walk stays in this process, so the output is a local run's.

The parents stay here too, so this process passes their domains down and extends their witnesses, which takes less time
than sending them would. The workers search for what is still in doubt, and send back the witnesses that they find.
"""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from itertools import compress, filterfalse

from grami._kernel.engine import Candidate
from grami._kernel.engine.csp import are_undecided
from grami.measures.measure import Columns, Measure, Scored, Scores, candidates_of, supports_of
from grami.measures.mni import Mni
from grami.mining.job import Job
from grami.mining.scoring import cluster_worker
from grami.mining.scoring.cluster_link import Link, packed
from grami.mining.scoring.cluster_worker import Question
from grami.mining.scoring.scorer import Scorer
from grami.mining.scoring.verdict import Adopter, Verdict, packed_domains

# A task costs Dask a few milliseconds, so it should hold far more work than that. Yet the last task of a batch
# leaves the other workers idle, so each thread should get several.
_SECONDS_A_TASK = 0.25
_TASKS_A_THREAD = 4


class Cluster(Scorer):
    """Dask schedules the tasks, and runs again those that a lost worker had."""

    def __init__(self, job: Job) -> None:
        options, context = job.options, job.context
        self._context = context
        self._space = job.space
        self._adopter = Adopter(context)
        self._seconds_a_candidate = _SECONDS_A_TASK
        graph = packed(context.graph)
        context.stats["cluster.graph_bytes"] = len(graph)
        plugin = cluster_worker.Engine(graph, options.given(for_measure=True), context.max_nodes)
        self._link = Link(options.client, options.scheduler, plugin, job.space.rules.warn)

    def close(self) -> None:
        self._link.close()

    def fewest_at_once(self, measure: Measure) -> int:
        return _TASKS_A_THREAD * self._link.threads()

    def _questions(self, measure: Measure, batch: list[Candidate], threshold: int) -> dict[Candidate, Question]:
        """What to ask of each candidate. The steps that need the parents are taken here, and may spare a question."""
        if not isinstance(measure, Mni):
            return {candidate: Question(candidate.labels, candidate.edges) for candidate in batch}
        measure.decide(batch, threshold, effort=0, briefly=not cluster_worker.searches_briefly(threshold))
        undecided = compress(batch, are_undecided(self._context.workers, batch))
        return {c: Question(c.labels, c.edges, packed_domains(c), self._space.may_grow(c)) for c in undecided}

    def score(self, measure: Measure, batch: list[Candidate], threshold: int) -> Iterator[Scored]:
        for scores in self.score_together(measure, batch, threshold):
            yield from scores

    def score_together(self, measure: Measure, batch: list[Candidate], threshold: int) -> Iterator[Scores]:
        verdicts: dict[Candidate, Verdict] = {}
        try:
            if questions := self._questions(measure, batch, threshold):
                verdicts = dict.fromkeys(questions, Verdict())
                self._ask(questions, threshold, verdicts)
        finally:
            yield self._harvest(measure, batch, threshold, verdicts)

    def _harvest(
        self, measure: Measure, batch: list[Candidate], threshold: int, verdicts: dict[Candidate, Verdict]
    ) -> Scores:
        """The frequent ones of the batch, in order, whether the workers decided them or this process did."""
        answered = self._adopter.adopt(verdicts, threshold)
        if not isinstance(measure, Mni):
            return answered
        measure.release([scored.candidate for scored in answered if not verdicts[scored.candidate].domains])
        own = measure.harvest(list(filterfalse(verdicts.__contains__, batch)), threshold)
        scores = dict(zip(candidates_of(own), own, strict=True)) | {scored.candidate: scored for scored in answered}
        frequent = list(filter(None, map(scores.get, batch)))
        return frequent if measure.exact else Columns(candidates_of(frequent), supports_of(frequent), "lower")

    def _ask(self, questions: dict[Candidate, Question], threshold: int, verdicts: dict[Candidate, Verdict]) -> None:
        """Fill in `verdicts` as the answers come."""
        link, watch, stats = self._link, self._context.watch, self._context.stats
        candidates, threads = list(questions), link.threads()
        by_time = math.ceil(len(candidates) * self._seconds_a_candidate / _SECONDS_A_TASK)
        task_count = min(len(candidates), max(_TASKS_A_THREAD * threads, by_time))
        # Neighbours in a level are alike in cost, so they are assigned round-robin.
        shares = [candidates[first::task_count] for first in range(task_count)]
        started = time.monotonic()
        futures = link.client.map(
            cluster_worker.decide,
            [link.name] * task_count,
            [_Opaque([questions[candidate] for candidate in share]) for share in shares],
            [threshold] * task_count,
            pure=False,
        )
        stats["cluster.tasks"] += task_count
        stats["cluster.bytes_sent"] += sum(question.approximate_bytes() for question in questions.values())
        waiting = dict(zip(futures, shares, strict=True))
        try:
            for future, (answers, counters) in link.as_completed(futures, watch):
                verdicts.update(zip(waiting.pop(future), answers, strict=True))
                stats.update(counters)
                stats["cluster.bytes_received"] += sum(
                    len(answer.graphs) + len(answer.domains) + 8 for answer in answers
                )
                watch.in_doubt = sum(map(len, waiting.values()))
        finally:
            link.cancel(list(waiting))
        waited = time.monotonic() - started
        stats["cluster.milliseconds_waited"] += round(1000 * waited)
        self._seconds_a_candidate = waited * threads / len(candidates)


class _Opaque(list[Question]):
    """Dask looks through a plain list, item by item, for tasks and futures. It leaves a subclass alone."""
