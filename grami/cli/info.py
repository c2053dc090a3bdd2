"""`grami info`: what was read, and what was dropped."""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace

from grami.cli.arguments import add_graph, add_options, keywords
from grami.io.options import ReadOptions
from grami.io.read import load_graph
from grami.io.summary import describe


def configure(parser: ArgumentParser) -> None:
    add_graph(parser)
    add_options(parser, "reading", ReadOptions)
    parser.add_argument("--format", choices=["table", "json"], default="table", help="text to read, or one JSON object")


def execute(arguments: Namespace) -> int:
    graph = load_graph(arguments.graph, ReadOptions(**keywords(arguments, ReadOptions)))
    facts = {
        "graphs": graph.graph_count,
        "nodes": graph.node_count,
        "edges": graph.edge_count,
        "node_labels": len(graph.node_labels),
        "edge_labels": len(graph.edge_labels),
        "directed": graph.directed,
    }
    print(json.dumps(facts) if arguments.format == "json" else describe(graph))
    return 0
