"""The subgraph-to-graph CSP in plain data, for solvers other than our own search."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from itertools import product
from typing import NamedTuple

from grami._kernel.engine import Candidate
from grami.graph.graph import Graph, Label

Pairs = frozenset[tuple[int, int]]


class Model(NamedTuple):
    """Variable `v` stands for a pattern node of the label `labels[v]`, and takes a value from `domains[v]`.

    A value is a node's number, and `ids[value]` is the user's id of it. For each (v, w, pairs) in `edges`, the values
    of v and w must be one of the pairs. No two variables may have the same value.
    """

    labels: Sequence[Label]
    domains: Sequence[Sequence[int]]
    edges: Sequence[tuple[int, int, Pairs]]
    ids: Sequence[Hashable]


class Solver(ABC):
    """Solves one model again and again. While it works it calls `check`, which raises if the run is to stop."""

    def __init__(self, model: Model, check: Callable[[], None]) -> None:
        self.model = model
        self.check = check

    @abstractmethod
    def solve(self, variable: int, values: Sequence[int]) -> Sequence[int] | None:
        """A value for every variable, with one of `values` for `variable`; or None if there is no such solution."""


class Modeller:
    """Makes models from the graph's own arrays, so that a cross-check does not rest on the index's relations."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._types = [(edge.source, edge.label, edge.target) for edge in graph.index.types()]
        self._nodes: dict[int, set[int]] = defaultdict(set)
        labels_of = defaultdict(list)
        for node, code in zip(*graph.labelling, strict=True):
            labels_of[node].append(code)
            self._nodes[code].add(node)
        pairs = defaultdict(set)
        for source, target, code in zip(*graph.edges[:3], strict=True):
            for near, far in product(labels_of[source], labels_of[target]):
                pairs[near, code, far].add((source, target))
                if not graph.directed:
                    pairs[far, code, near].add((target, source))
        self._pairs = {key: frozenset(members) for key, members in pairs.items()}

    def model(self, candidate: Candidate) -> Model:
        """The candidate's CSP, without the values that lack an edge of the kind that their variable needs."""
        edges = [(source, target, self._pairs[self._types[kind]]) for source, target, kind in candidate.edges]
        domains = [set(self._nodes[code]) for code in candidate.labels]
        for source, target, pairs in edges:
            domains[source] &= {near for near, _ in pairs}
            domains[target] &= {far for _, far in pairs}
        labels = [self._graph.node_labels[code] for code in candidate.labels]
        return Model(labels, [sorted(domain) for domain in domains], edges, self._graph.ids)
