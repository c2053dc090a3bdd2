"""Finds a result's patterns in the graph that was mined."""

from __future__ import annotations

from collections.abc import Hashable, Iterator

from grami.csp.context import Context
from grami.graph.graph import Graph
from grami.mining.found import Occurrence
from grami.mining.options import QueryOptions
from grami.patterns.pattern import Pattern


class GraphLocator:
    """`graph` is the one that was searched: in δ mode, the reach."""

    def __init__(self, graph: Graph, options: QueryOptions) -> None:
        self.graph = graph
        self.options = options

    def occurrences(self, pattern: Pattern, limit: int | None) -> Iterator[Occurrence]:
        raise NotImplementedError

    def images(self, pattern: Pattern) -> list[set[Hashable]]:
        raise NotImplementedError

    def examples(self, pattern: Pattern, count: int, context: Context) -> list[Occurrence]:
        raise NotImplementedError
