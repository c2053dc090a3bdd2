"""What runs on a Dask worker: it holds the graph, and decides batches with the same measures as a local run."""

from __future__ import annotations

import threading
from collections import Counter
from typing import Any

import distributed

import grami
from grami._kernel.engine import candidate_of
from grami.csp.context import Context
from grami.csp.watch import Watch
from grami.errors import GramiError
from grami.io import cache
from grami.measures.measure import Measure
from grami.mining import plan
from grami.mining.options import MiningOptions
from grami.mining.verdict import Verdict, restore_domains, verdict_of

# A candidate's labels, its edges, the domains that it inherits, and whether its own are wanted back.
Question = tuple[list[int], list[tuple[int, int, int]], bytes, bool]


def version() -> str:
    """The version of grami in this process."""
    return grami.__version__


def check_version(theirs: object, ours: str, worker: str) -> None:
    """Two versions may number nodes or patterns differently, so they must not work together."""
    if theirs != ours:
        raise GramiError(
            f"The Dask worker {worker} has grami {theirs}, but this run has {ours}. Install the same on all."
        )


class Engine(distributed.WorkerPlugin):
    """Dask sends a plugin once to each worker, and to any that joins later."""

    def __init__(self, graph: bytes, options: dict[str, Any]) -> None:
        self._version = version()
        self._packed_graph = graph
        self._options = options

    def setup(self, worker: distributed.Worker) -> None:
        self._address = worker.address
        self._watch = Watch()
        self._lock = threading.Lock()
        self._per_thread = threading.local()
        self._graph: Any = None

    def teardown(self, worker: distributed.Worker) -> None:
        self._watch.stop_in(0, "the end of the run")

    def measure(self) -> Measure:
        """The calling thread's measure. It has no threads of its own, since Dask gives each core a task."""
        if not hasattr(self._per_thread, "measure"):
            check_version(version(), self._version, self._address)
            options = MiningOptions(**self._options)
            with self._lock:
                if self._graph is None:
                    self._graph = cache.from_bytes(self._packed_graph)
                    self._graph.build_index()
            context = Context(self._graph, self._watch, 1, options.disable, options.induced)
            self._per_thread.measure = plan.mining_measure(context, options)
        measure: Measure = self._per_thread.measure
        return measure


def decide(engine: str, questions: list[Question], threshold: int) -> tuple[list[Verdict], Counter[str]]:
    """A task: the verdict of each candidate, and the counters of the work."""
    plugin: Any = distributed.get_worker().plugins[engine]
    measure = plugin.measure()
    context = measure.context
    context.stats.clear()
    batch = [candidate_of(labels, edges, context.graph.directed)[0] for labels, edges, _, _ in questions]
    restore_domains(context, {candidate: question[2] for candidate, question in zip(batch, questions, strict=True)})
    measure.decide(batch, threshold)
    scores = {scored.candidate: scored for scored in measure.harvest(batch, threshold)}
    verdicts = [
        verdict_of(scores.get(c), with_domains=question[3]) for c, question in zip(batch, questions, strict=True)
    ]
    for candidate in scores:
        measure.release(candidate)
    return verdicts, context.stats.copy()
