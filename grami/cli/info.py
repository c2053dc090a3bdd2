"""`grami info`: what was read and what was dropped, with the figures from which to choose a threshold."""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator, Sequence
from heapq import nlargest
from typing import Any

from grami.cli.arguments import add_graph, add_options, keywords
from grami.cli.console import Console
from grami.graph.graph import Graph, Label
from grami.io.options import ReadOptions
from grami.io.read import load_graph
from grami.patterns.pattern import Pattern
from grami.patterns.text import label_text
from grami.wording import printable

_SHOWN = 10


def configure(parser: ArgumentParser) -> None:
    add_graph(parser)
    add_options(parser, "reading", ReadOptions)
    parser.add_argument("--format", choices=["table", "json"], default="table", help="text to read, or one JSON object")


def execute(arguments: Namespace) -> int:
    graph = load_graph(arguments.graph, ReadOptions(**keywords(arguments, ReadOptions)))
    facts = _facts(graph)
    print(json.dumps(facts) if arguments.format == "json" else "\n".join(map(printable, _lines(facts))), flush=True)
    for advice in graph.provenance.advice:
        Console().warn(advice)
    return 0


def _facts(graph: Graph) -> dict[str, Any]:
    provenance = graph.provenance
    return {
        "graphs": graph.graph_count,
        "nodes": graph.node_count,
        "edges": graph.edge_count,
        "node_labels": len(graph.node_labels),
        "edge_labels": len(graph.edge_labels),
        "directed": graph.directed,
        "source": provenance.source,
        "format": provenance.format,
        "columns": dict(provenance.columns),
        "dropped": dict(provenance.dropped),
        "advice": list(provenance.advice),
        "commonest_node_labels": _commonest(graph.node_labels, graph.labelling.codes),
        "commonest_edge_labels": _commonest(graph.edge_labels, _edge_codes(graph)),
        "measure": "mni" if graph.members is None else "transactions",
        "best_edges": [
            {
                "nodes": [graph.node_labels[source], graph.node_labels[target]],
                "edges": [[0, 1, graph.edge_labels[label]]],
            }
            | {"support": support}
            for (source, label, target), support in nlargest(_SHOWN, _supports(graph), key=lambda pair: pair[1])
        ],
    }


def _commonest(labels: Sequence[Label], codes: Any) -> list[dict[str, Any]]:
    import numpy as np

    # In slices, since bincount widens what it counts to 64 bits.
    counts = np.zeros(len(labels), int)
    for start in range(0, len(codes), 1 << 22):
        counts += np.bincount(codes[start : start + (1 << 22)], minlength=len(labels))
    return [{"label": labels[code], "count": int(counts[code])} for code in np.argsort(-counts, kind="stable")[:_SHOWN]]


def _edge_codes(graph: Graph) -> Any:
    """A code for each label of each edge. Rows that differ in weight alone count once."""
    import numpy as np

    if graph.edges.weights is None or not graph.edge_count:
        return graph.edges.codes
    changes = np.logical_or.reduce([np.diff(column) != 0 for column in graph.edges[:3]])
    return np.asarray(graph.edges.codes)[np.append(True, changes)]


def _supports(graph: Graph) -> list[tuple[tuple[int, ...], int]]:
    """The codes of each kind of edge, with its MNI or, in a collection, the number of graphs that have it."""
    if graph.members is None:
        return [((kind.source, kind.label, kind.target), kind.support) for kind in graph.index.types()]
    import numpy as np

    from grami.graph.rows import join

    nodes, codes = map(np.asarray, graph.labelling)
    sources, targets, edge_codes = map(np.asarray, graph.edges[:3])
    rows, at_source = join(sources, nodes)
    pairs, at_target = join(targets[rows], nodes)
    rows, ends = rows[pairs], np.array([codes[at_source[pairs]], codes[at_target]])
    first, second = ends if graph.directed else np.sort(ends, axis=0)
    members = np.searchsorted(graph.members.starts, sources[rows], side="right")
    held = np.unique(np.array([first, edge_codes[rows], second, members]), axis=1)
    return list(Counter(zip(*held[:3].tolist(), strict=True)).items())


def _lines(facts: dict[str, Any]) -> Iterator[str]:
    yield f"{facts['source']} ({facts['format']}, {'directed' if facts['directed'] else 'undirected'})"
    sizes = [(facts[name], name) for name in ("graphs", "nodes", "edges") if name != "graphs" or facts[name] > 1]
    sections = {"": sizes, "Merged or dropped": [(count, what) for what, count in facts["dropped"].items()]}
    for owner in ("node", "edge"):
        commonest = facts[f"commonest_{owner}_labels"]
        labelled = any(entry["label"] is not None for entry in commonest)
        sizes.append((facts[f"{owner}_labels"] if labelled else 0, f"{owner} labels"))
        sections[f"Commonest {owner} labels"] = [
            (entry["count"], "(none)" if entry["label"] is None else label_text(entry["label"]))
            for entry in commonest * labelled
        ]
    sections[f"Best single edges: no pattern has a higher {facts['measure']} support"] = [
        (edge["support"], str(Pattern(edge["nodes"], map(tuple, edge["edges"]), facts["directed"])))
        for edge in facts["best_edges"]
    ]
    for title, entries in sections.items():
        if entries and title:
            yield from ("", title)
        yield from (f"{count:>12,}  {what}" for count, what in entries)
        if not title and facts["columns"]:
            yield from ("", "Columns")
            yield from (f"{role:>12}  {column}" for role, column in facts["columns"].items())
