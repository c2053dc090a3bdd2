"""Says in one line what was read."""

from __future__ import annotations

from collections.abc import Sequence

from grami.graph.graph import Graph, Label
from grami.wording import counted, printable


def describe(graph: Graph) -> str:
    """The graph's size, labels and direction, the columns used, and what was merged or dropped. Safe to print."""
    provenance = graph.provenance
    facts = [
        *([counted(graph.graph_count, "graph")] if graph.members else []),
        counted(graph.node_count, "node"),
        counted(graph.edge_count, "edge"),
        _labels(graph.node_labels, "node label"),
        _labels(graph.edge_labels, "edge label"),
        "directed" if graph.directed else "undirected",
    ]
    parts = [
        facts,
        [f"{role} from {column!r}" for role, column in provenance.columns.items()],
        [f"{what}: {count:,}" for what, count in provenance.dropped.items()],
    ]
    title = f"{provenance.source} ({provenance.format})" if provenance.source else provenance.format
    return printable(f"Read {title}: {'; '.join(', '.join(part) for part in parts if part)}.")


def _labels(labels: Sequence[Label], noun: str) -> str:
    return f"no {noun}s" if all(label is None for label in labels) else counted(len(labels), noun)
