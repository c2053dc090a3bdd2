"""What runs on a Dask worker: it holds the graph, and decides batches with the same measures as a local run."""

from __future__ import annotations

import threading
from collections import Counter
from collections.abc import Mapping
from typing import Any, NamedTuple

import distributed

import grami
from grami._kernel.engine import candidate_of
from grami.errors import GramiError
from grami.io.formats import cache
from grami.measures.measure import Measure
from grami.measures.mni import Mni
from grami.mining import plan
from grami.mining.options import MiningOptions
from grami.mining.scoring.verdict import Verdict, restore_domains, verdict_of
from grami.runtime.watch import Watch

# Below this threshold, a candidate's brief searches take less time than sending it would.
_SMALLEST_THRESHOLD_TO_SEND = 500


class Question(NamedTuple):
    """A candidate to decide, with what the client knows of its domains, and whether its own are wanted back."""

    labels: list[int]
    edges: list[tuple[int, int, int]]
    domains: bytes = b""
    wants_domains: bool = False

    def approximate_bytes(self) -> int:
        """Its size on the network, for the statistics."""
        return 4 * len(self.labels) + 6 * len(self.edges) + len(self.domains)


def searches_briefly(threshold: int) -> bool:
    """Whether the brief searches that come before arc consistency are the workers' job, and not the client's."""
    return threshold >= _SMALLEST_THRESHOLD_TO_SEND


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
    """Holds the graph and the measures on a worker. Dask sends it once to each, and to any that joins later."""

    def __init__(self, graph: bytes, options: Mapping[str, Any], max_nodes: int) -> None:
        self._version = version()
        self._packed_graph = graph
        self._options = options
        self._max_nodes = max_nodes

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
            options = MiningOptions(**self._options, threads=1)
            with self._lock:
                if self._graph is None:
                    self._graph = cache.from_bytes(self._packed_graph)
                    self._graph.build_index()
            context = options.context_for(self._graph, self._watch)
            context.max_nodes = self._max_nodes
            context.disabled = {*context.disabled, "cliques", "bicliques"}  # The client has used them.
            self._per_thread.measure = plan.mining_measure(context, options)
        measure: Measure = self._per_thread.measure
        return measure


def decide(engine: str, questions: list[Question], threshold: int) -> tuple[list[Verdict], Counter[str]]:
    """A task: the verdict of each candidate, and the counters of the work."""
    plugin: Any = distributed.get_worker().plugins[engine]
    measure = plugin.measure()
    context = measure.context
    context.stats.clear()
    asked = {candidate_of(each.labels, each.edges, context.graph.directed)[0]: each for each in questions}
    restore_domains(context, {candidate: question.domains for candidate, question in asked.items()})
    batch = list(asked)
    if isinstance(measure, Mni):
        measure.decide(batch, threshold, briefly=searches_briefly(threshold))
    else:
        measure.decide(batch, threshold)
    scores = {scored.candidate: scored for scored in measure.harvest(batch, threshold)}
    verdicts = [verdict_of(scores.get(c), with_domains=question.wants_domains) for c, question in asked.items()]
    measure.release(list(scores))
    return verdicts, context.stats.copy()
