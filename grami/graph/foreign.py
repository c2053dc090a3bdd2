"""Other libraries' graphs as records or drafts. A library is recognised only if the user has imported it."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from numbers import Real
from typing import Any

from grami.errors import InputError
from grami.graph.draft import Draft
from grami.graph.graph import Graph
from grami.graph.records import Attributes, Records


def is_instance(value: object, module: str, *classes: str) -> bool:
    """`isinstance` for classes of a module that may not be imported, or even installed."""
    loaded = sys.modules.get(module)
    return any(isinstance(value, getattr(loaded, name, ())) for name in classes)


def records_of(graph: Any) -> tuple[str, Records] | None:
    """The library's name and the records, if this is a graph of NetworkX, igraph, rustworkx or grami."""
    if is_instance(graph, "networkx", "Graph"):
        return "networkx", Records(graph.nodes(data=True), graph.edges(data=True), graph.is_directed())
    if is_instance(graph, "igraph", "Graph"):
        return "igraph", _from_igraph(graph)
    if is_instance(graph, "rustworkx", "PyGraph", "PyDiGraph"):
        nodes = [(node, _payload(graph[node], "label")) for node in graph.node_indices()]
        edges = [(source, target, _payload(data, "weight")) for source, target, data in graph.weighted_edge_list()]
        return "rustworkx", Records(nodes, edges, is_instance(graph, "rustworkx", "PyDiGraph"))
    if isinstance(graph, Graph) and graph.members is None:
        return "grami", _from_grami(graph)
    return None


def graph_attributes(graph: Any) -> Attributes:
    """The attributes of a whole graph, which NetworkX keeps in `graph`, rustworkx in `attrs` and igraph by index."""
    for place in ("graph", "attrs"):
        if isinstance(attributes := getattr(graph, place, None), Mapping):
            return attributes
    return {name: graph[name] for name in graph.attributes()} if hasattr(graph, "attributes") else {}


def _from_igraph(graph: Any) -> Records:
    """The vertices go by their names if those tell them apart, and else by their numbers."""
    names = graph.vs["name"] if "name" in graph.vs.attributes() else []
    ids = names if len(set(names) - {None}) == graph.vcount() else range(graph.vcount())
    nodes = [(ids[vertex.index], vertex.attributes()) for vertex in graph.vs]
    edges = [(ids[edge.source], ids[edge.target], edge.attributes()) for edge in graph.es]
    return Records(nodes, edges, graph.is_directed())


def _payload(data: Any, role_of_number: str) -> Attributes:
    """rustworkx holds any object on a node or edge: a mapping or an object's fields, or else the label or weight."""
    if data is None or isinstance(data, Mapping):
        return data or {}
    if isinstance(data, Real):
        return {role_of_number: data}
    return {"label": data} | {name: value for name, value in getattr(data, "__dict__", {}).items() if name[0] != "_"}


def _from_grami(graph: Graph) -> Records:
    ids = list(graph.ids)
    nodes: list[tuple[Any, Any]] = [(node, {"label": []}) for node in ids]
    for node, code in zip(*graph.labelling, strict=True):
        nodes[node][1]["label"].append(graph.node_labels[code])
    sources, targets, codes, weights = graph.edges
    edges = [
        (ids[source], ids[target], {"label": graph.edge_labels[code]} | ({"weight": weights[row]} if weights else {}))
        for row, (source, target, code) in enumerate(zip(sources, targets, codes, strict=True))
    ]
    return Records(nodes, edges, graph.directed)


def draft_matrix(matrix: Any, direction: bool | None) -> Draft:
    """A SciPy adjacency matrix, whose entries are weights. It is directed unless it is symmetric."""
    import numpy as np

    from grami.graph.rows import pick_edge_rows, uint32

    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1] or matrix.dtype.kind == "c":
        raise InputError(f"An adjacency matrix must be square and real, and this is {matrix.shape} of {matrix.dtype}.")
    entries = matrix.tocsr(copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    symmetric = (entries != entries.T).nnz == 0
    entries = entries.tocoo()
    draft = Draft("scipy", directed=not symmetric)
    draft.ids = range(matrix.shape[0])
    draft.edges = uint32(entries.row), uint32(entries.col), np.zeros(entries.nnz, np.uint32)
    draft.weights = entries.data.astype(float)
    if symmetric and not direction:
        pick_edge_rows(draft, entries.row <= entries.col)
    return draft
