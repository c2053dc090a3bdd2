"""Lays the graphs of a collection side by side, for the formats that give one graph after another."""

from __future__ import annotations

from array import array
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import count
from typing import Any

from grami.graph.computed import ComputedIds
from grami.graph.draft import Draft
from grami.graph.graph import Label, Members


def as_columns(rows: Sequence[Mapping[Any, Any]]) -> dict[str, Sequence[Hashable]]:
    """Each graph's own values as `Members.properties`, with None where one is missing or cannot be a class.

    >>> as_columns([{"class": "a"}, {"size": 3, "notes": []}])
    {'class': ['a', None], 'size': [None, 3]}
    """
    names = {name: None for row in rows for name, value in row.items() if isinstance(value, Hashable)}
    return {
        str(name): [value if isinstance(value := row.get(name), Hashable) else None for row in rows] for name in names
    }


class SideBySide:
    """A reader appends one graph's nodes and edges to the arrays, and then calls `end_graph`.

    Each node has one label. `node_codes` and `edge_codes` number the labels as they come.
    """

    def __init__(self) -> None:
        self.node_codes: dict[Label, int] = defaultdict(count().__next__)
        self.edge_codes: dict[Label, int] = defaultdict(count().__next__)
        self.labels = array("I")
        self.sources, self.targets, self.edge_labels = array("I"), array("I"), array("I")
        self.names: list[Hashable] = []
        self._starts = array("I", [0])
        self._properties: list[Mapping[str, Hashable]] = []

    def add_nodes(self, labels: Iterable[Label]) -> None:
        """Add nodes to the current graph."""
        self.labels.extend(map(self.node_codes.__getitem__, labels))

    def end_graph(self, name: Hashable, properties: Mapping[str, Hashable]) -> None:
        """Close the current graph."""
        self.names.append(name)
        self._properties.append(properties)
        self._starts.append(len(self.labels))

    def add_graphs(
        self,
        names: Sequence[Hashable],
        properties: Sequence[Mapping[str, Hashable]],
        ends: memoryview,
        labels: memoryview,
        edges: tuple[memoryview, memoryview],
    ) -> None:
        """Take all the graphs at once, in the place of `end_graph`. `properties` is empty if no graph has any."""
        self.names += names
        self._properties += properties
        for own, given in zip(
            (self._starts, self.labels, self.sources, self.targets), (ends, labels, *edges), strict=True
        ):
            own.frombytes(given.tobytes())

    def prefer_names(self, names: Sequence[Hashable]) -> None:
        """Give the graphs these names instead, if each has one of its own."""
        if len(set(names) - {None, ""}) == len(self.names):
            self.names = list(names)

    def draft(self, format: str, *, directed: bool, collection: bool) -> Draft:
        """A node's id is its position in its graph, from 0. Edges have no label unless the reader gave them one."""
        draft, size = Draft(format, directed=directed), len(self.labels)
        edge_labels = self.edge_labels or array("I", [self.edge_codes[None]]) * len(self.sources)
        starts = self._starts
        draft.ids = ComputedIds(size, lambda node: str(node - starts[bisect_right(starts, node) - 1]))
        draft.node_labels, draft.edge_labels = list(self.node_codes), list(self.edge_codes)
        draft.labelling, draft.edges = (array("I", range(size)), self.labels), (self.sources, self.targets, edge_labels)
        if collection:
            draft.members = Members(self.names, memoryview(starts), as_columns(self._properties))
        return draft
