"""Collects what the formats with attributes declare, and checks it while its lines are still known."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any

from grami.graph.draft import Draft
from grami.graph.records import Attributes, Records, draft_records
from grami.io.decode import composed
from grami.io.options import ReadOptions
from grami.io.source import Source


def tidy(text: str | None) -> str | None:
    """A value as typed but trimmed, and None if that leaves nothing."""
    return composed(text or "").strip() or None


class DeclaredGraph:
    """One graph of a file. `directed` is what holds for edges that do not say."""

    def __init__(self, source: Source, name: Hashable = None, *, directed: bool = False) -> None:
        self.source, self.name, self.directed = source, name, directed
        self.nodes: dict[Hashable, Any] = {}
        self.edges: list[tuple[Hashable, Hashable, Attributes, bool | None, int | None]] = []

    def add_node(self, node: str | None, attributes: Attributes, line: int | None) -> None:
        """Declare a node."""
        if tidy(node) is None:
            raise self.source.error("a node has no id. Give it one.", line)
        if tidy(node) in self.nodes:
            raise self.source.error(f"two nodes have the id {node!r}. Give each its own.", line)
        self.nodes[tidy(node)] = attributes

    def add_edge(
        self, source: str | None, target: str | None, attributes: Attributes, directed: bool | None, line: int | None
    ) -> None:
        """Declare an edge, whose nodes may follow later."""
        if tidy(source) is None or tidy(target) is None:
            raise self.source.error("an edge lacks its source or its target. Give it both.", line)
        self.edges.append((tidy(source), tidy(target), attributes, directed, line))

    def records(self, direction: bool | None) -> Records:
        """Where arcs and undirected edges are mixed, each of the edges becomes two arcs."""
        ways = {self.directed if directed is None else directed for *_, directed, _ in self.edges} or {self.directed}
        edges = []
        for source, target, attributes, directed, line in self.edges:
            for node in (source, target):
                if node not in self.nodes:
                    problem = f"an edge names the node {node!r}, which is not declared. Add it, or correct the id."
                    raise self.source.error(problem, line)
            edges.append((source, target, attributes))
            if len(ways) == 2 and direction is not False and not (self.directed if directed is None else directed):
                edges.append((target, source, attributes))
        return Records(list(self.nodes.items()), edges, True in ways if direction is None else direction, self.name)


def draft_declared(format: str, graphs: Sequence[DeclaredGraph], options: ReadOptions) -> Draft:
    """The draft of a file's graphs, which are a collection if there are several."""
    records = [graph.records(options.direction) for graph in graphs]
    return draft_records(format, records, options.attributes(), collection=len(graphs) > 1)
