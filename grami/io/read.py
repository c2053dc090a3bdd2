"""The one way in: from a path or a Python object, and the reading options, to a Graph."""

from __future__ import annotations

import os
import sys
from typing import Any

from grami.errors import InputError
from grami.graph.draft import Draft
from grami.graph.graph import Graph
from grami.io import lg
from grami.io.options import ReadOptions


def read(source: Any, **options: Any) -> Graph:
    """Read a graph once, to mine it as often as you like."""
    return load_graph(source, ReadOptions(**options))


def load_graph(source: Any, options: ReadOptions) -> Graph:
    """`read`, with options that are already checked."""
    if isinstance(source, str | os.PathLike):
        name = "standard input" if source == "-" else os.fsdecode(source)
        try:
            with open(sys.stdin.fileno() if source == "-" else source, "rb") as stream:
                draft = lg.read(name, [stream.read().replace(b"\r\n", b"\n")])
        except OSError as error:
            raise InputError(f"{name}: {error.strerror}.") from None
        if not draft.ids:
            raise InputError(f"{name} is empty.")
    else:
        if isinstance(source, Graph):
            if options.direction in (None, source.directed) and not options.ignore_edge_labels:
                return source
            name, draft = source.provenance.source, Draft.of(source)
        else:
            name, draft = "", _from_networkx(source, options)
        if options.directed and not draft.directed:
            draft.add_reverse_arcs()
    if options.direction is not None:
        draft.directed = options.direction
    if options.ignore_edge_labels:
        draft.edge_labels = [None] * len(draft.edge_labels)
    return draft.build(name)


def _from_networkx(source: Any, options: ReadOptions) -> Draft:
    from grami.graph.records import Records, Wanted, draft_records

    collection = isinstance(source, list | tuple)
    graphs = source if collection else [source]
    records = [Records(graph.nodes(data=True), graph.edges(data=True), graph.is_directed()) for graph in graphs]
    wanted = Wanted(options.node_label, options.edge_label, options.weight)
    return draft_records("networkx", records, wanted, collection=collection)
