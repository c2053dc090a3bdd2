"""What the tests of readers share: a graph's content in plain values, and reading from text."""

from typing import NamedTuple

import grami


class Content(NamedTuple):
    """`labels` maps ids to label sets, and `edges` holds (source, target, label) with undirected ends sorted."""

    labels: dict
    edges: set
    directed: bool = False


def content(graph):
    labels = {node: set() for node in graph.ids}
    for node, code in zip(*graph.labelling, strict=True):
        labels[graph.ids[node]].add(graph.node_labels[code])
    return Content(labels, {(*ends, label) for ends, label in _rows(graph)}, graph.directed)


def weights(graph):
    return {ends: weight for (ends, _), weight in zip(_rows(graph), graph.edges.weights, strict=True)}


def _rows(graph):
    for source, target, code in zip(*graph.edges[:3], strict=True):
        ends = graph.ids[source], graph.ids[target]
        yield ends if graph.directed else tuple(sorted(ends, key=str)), graph.edge_labels[code]


def saved(folder, name, data):
    path = folder / name
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    return path


def read_saved(folder, data, name="graph", table=None, **options):
    """Read `data` from a file, with `table` as the content of its node table."""
    nodes = {} if table is None else {"nodes": saved(folder, "nodes.txt", table)}
    return grami.read(saved(folder, name, data), **nodes, **options)
