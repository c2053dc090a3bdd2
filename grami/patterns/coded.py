"""Puts a pattern in the kernel's codes."""

from __future__ import annotations

from typing import NamedTuple

from grami._kernel.engine import Candidate, candidate_of
from grami.graph.graph import Graph, Label
from grami.patterns.pattern import Pattern


class Coded(NamedTuple):
    """A candidate without parents, and the variable of each node of the pattern."""

    candidate: Candidate
    variables: list[int]


class Coder:
    """Codes patterns whose labels are the graph's own, None included."""

    def __init__(self, graph: Graph) -> None:
        self._directed = graph.directed
        self._node_codes = {label: code for code, label in enumerate(graph.node_labels)}
        self._types = {
            (edge.source, graph.edge_labels[edge.label], edge.target): number
            for number, edge in enumerate(graph.index.types())
        }

    def code(self, pattern: Pattern) -> Coded | None:
        """None if the graph lacks one of the pattern's labels, or has no edge like one of its edges."""
        try:
            labels = [self._node_codes[label] for label in pattern.nodes]
            edges = [
                (source, target, self._type(labels[source], label, labels[target]))
                for source, target, label in pattern.edges
            ]
        except KeyError:
            return None
        return Coded(*candidate_of(labels, edges, self._directed))

    def _type(self, source: int, label: Label, target: int) -> int:
        return self._types[(source, label, target) if self._directed or source <= target else (target, label, source)]
