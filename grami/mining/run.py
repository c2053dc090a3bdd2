"""One mining run, from checked options to its last pattern."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from typing import Any, TypeVar

from grami.errors import Warn, memory_errors_in_imports
from grami.extras import require
from grami.graph.graph import Graph
from grami.graph.names import NameBook
from grami.measures.measure import Columns, Scored
from grami.mining import plan
from grami.mining.explain import why_empty
from grami.mining.found import Found
from grami.mining.job import FoundBatch, Job
from grami.mining.option_conflicts import check_mining
from grami.mining.options import DEFAULT_TOP_K, MiningOptions, measure_name
from grami.mining.summary import Summary, settings_of
from grami.patterns.constraints import Constraints
from grami.patterns.rules import Rules
from grami.runtime.context import Context
from grami.runtime.memory import Memory
from grami.runtime.watch import Stop, Watch

_PATTERN_LIMIT = "the pattern limit"
# After the last pattern allowed, the run goes on for this many seconds, to learn whether there are more.
_GRACE = 0.3

Piece = TypeVar("Piece")


def _set_scorer(job: Job, cleanup: ExitStack) -> None:
    """Put a cluster and a checkpoint between the job's walk and its measure, as far as the options ask for them."""
    if job.options.scheduler is not None or job.options.client is not None:
        require("distributed", "A cluster")
        from grami.mining.scoring.cluster import Cluster

        job.scorer = cleanup.enter_context(closing(Cluster(job)))
    if job.options.checkpoint is not None:
        from grami.mining.scoring.checkpoint import Checkpoint

        job.scorer = cleanup.enter_context(closing(Checkpoint(job, job.scorer)))


class Run:
    """Iterate over it once for the patterns. `summary` then tells how it ended; a limit or Ctrl-C raises nothing."""

    def __init__(self, graph: Graph, options: MiningOptions, constraints: Constraints, warn: Warn) -> None:
        check_mining(options, constraints, graph)
        if options.support is None and options.top_k is None:
            options = options.replace(top_k=DEFAULT_TOP_K)
        self.graph = graph
        self.options = options
        self.watch = Watch(options.time_limit)
        self._constraints = constraints
        self._warn = warn
        self._any_frequent = False
        self._name_book = NameBook(graph)

        settings = settings_of(graph, options, constraints)
        if not isinstance(options.classes, str | None):
            settings["classes"] = "given in Python"
        self.summary = summary = Summary(graph.provenance.source, graph.directed, settings)
        summary.measure = measure_name(options, graph)
        summary.graph_names = graph.members.names if graph.members else None
        summary.approximate = options.approximation is not None
        if options.support is not None:
            population = graph.graph_count if summary.measure == "transactions" else graph.node_count
            summary.threshold = max(1, options.support.count(population))

    def __iter__(self) -> Iterator[Found]:
        return self._run(self._one_by_one)

    def in_batches(self) -> Iterator[Found | FoundBatch]:
        """In place of iterating: the same patterns, in whole batches wherever the options allow that."""
        return self._run(self._batches)

    def _run(self, output: Callable[[Job], Iterator[Piece]]) -> Iterator[Piece]:
        summary, options = self.summary, self.options
        context = options.context_for(self.graph, self.watch)
        try:
            with summary.noting_a_stop():
                job = self._prepare(context)
                summary.unit = job.space.unit
                with memory_errors_in_imports(), ExitStack() as cleanup:
                    _set_scorer(job, cleanup)
                    yield from output(job)
                if not self.watch.found:
                    summary.why_empty = summary.why_empty or why_empty(job, self._any_frequent)
        finally:
            summary.undecided = context.stats["undecided"]
            seconds = round(time.monotonic() - self.watch.started, 3)
            summary.stats = {"seconds": seconds, "patterns": self.watch.found, **context.stats}
        summary.finished = True

    def _prepare(self, context: Context[Graph]) -> Job:
        """Make the graph that is searched, and the job. The memory limit counts from when its index is built."""
        options, summary = self.options, self.summary
        rules = Rules(self._constraints, self.graph, self._warn)
        threshold = summary.threshold or 1
        # One node can be in any number of edge-disjoint occurrences, and a contrast has a threshold of its own.
        fewest = 1 if summary.measure == "edge-disjoint" or options.contrast else threshold
        context.graph = plan.searched_graph(
            context, options, lambda code, size: size >= fewest and rules.allows_label(code)
        )
        if not options.rooted:  # Rooted trees are searched in a forest of their own.
            context.graph.build_index(context.workers)
        self.watch.memory = Memory(options.memory_limit)
        job = plan.make_job(context, options, rules, threshold, summary)
        self.watch.memory.start()
        return job

    def _one_by_one(self, job: Job) -> Iterator[Found]:
        return self._limited(job, job.report(self._noted(plan.findings(job))))

    def _batches(self, job: Job) -> Iterator[Found | FoundBatch]:
        if not plan.reports_the_walk(job):
            yield from self._one_by_one(job)
            return
        for scores in filter(None, plan.walk_in_batches(job)):
            self.watch.found += len(scores)
            yield from [FoundBatch(scores, job.space)] if isinstance(scores, Columns) else job.report(scores)

    def _noted(self, frequent: Iterator[Scored]) -> Iterator[Scored]:
        """Pass the patterns on, and note that there were some, in case the filters let none through."""
        for scored in frequent:
            self._any_frequent = True
            yield scored

    def _limited(self, job: Job, patterns: Iterator[Found]) -> Iterator[Found]:
        """Count the patterns, give them their examples, and stop at the limit on their number."""
        watch, limit = self.watch, self.options.max_patterns
        for found in patterns:
            if watch.found == limit:
                raise Stop(_PATTERN_LIMIT)
            if self.options.examples:
                self._add_examples(found, job)
            watch.found += 1
            yield found
            if watch.found == limit:
                watch.stop_in(_GRACE, _PATTERN_LIMIT)

    def _add_examples(self, found: Found, job: Job) -> None:
        graphs = found.details.get("graphs")
        examples: list[Any] = job.locator.examples(found.pattern, self.options.examples, job.context, graphs)
        found.details = {**found.details, "examples": examples}
        if self.graph.members is not None:
            found.details["example_graphs"] = [occurrence.graph for occurrence in examples]
        if self.graph.names is not None:
            found.details["example_names"] = list(map(self._name_book.names_of, examples))
