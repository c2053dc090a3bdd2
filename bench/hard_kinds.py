"""The kinds of run on which miners stall, beside T-FSM where it has the mode: whole process, two threads each."""

from __future__ import annotations

import re
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from arguments import add_tfsm, data_parser
from harness import mine, print_header, print_row
from speed import run_tfsm


class Case(NamedTuple):
    """T-FSM runs only where there are no `flags`."""

    kind: str
    graph: str
    support: int
    max_nodes: int
    flags: str = ""
    one_label: bool = False


CASES = [
    Case("Long paths", "citeseer-plain", 240, 40),
    Case("Long paths and cycles", "yeast", 250, 14),
    Case("Long paths in cliques", "human", 400, 40),
    Case("Wide stars", "lastfm", 150, 12, "--shape tree"),
    Case("Dense cycles", "facebook", 5000, 7),
    Case("Dense cycles", "github", 10000, 7),
    Case("One label", "lastfm", 2000, 7, one_label=True),
    Case("Exact supports", "facebook", 5000, 7, "--exact-support"),
    Case("Directed", "github", 5000, 5, "--directed"),
    Case("δ mode", "citeseer-plain", 300, 7, "--delta 2"),
]


def with_one_label(graph: Path, folder: Path) -> Path:
    copy = folder / graph.name
    copy.write_text(re.sub(r"^(v \S+) .*", r"\1 0", graph.read_text(), flags=re.MULTILINE))
    return copy


def compare(case: Case, graph: Path, tfsm: Path, limit: float) -> list[str]:
    ours = mine(graph, "--support", case.support, "--max-nodes", case.max_nodes, *case.flags.split())
    cells = [f"{ours.lines:,}", f"{ours.seconds:.2f}"]
    if case.flags:
        return [*cells, "", ""]
    theirs, count = run_tfsm(tfsm, graph, case.support, case.max_nodes, limit)
    if theirs.status:
        return [*cells, f"failed after {theirs.seconds:.1f}", ""]
    if theirs.status is not None and count != ours.lines:
        sys.exit(f"{case.graph}: grami finds {ours.lines} patterns, and T-FSM {count}")
    over = ">" if theirs.status is None else ""
    return [*cells, f"{over}{theirs.seconds:.1f}", f"{over}{theirs.seconds / ours.seconds:.0f}×"]


def main() -> None:
    parser = data_parser(__doc__)
    add_tfsm(parser, limit=30)
    arguments = parser.parse_args()
    print_header("Kind", "Graph, support, nodes", "Patterns", "grami s", "T-FSM s", "Ratio")
    with TemporaryDirectory() as folder:
        for case in CASES:
            graph = arguments.data / f"{case.graph}.lg"
            if case.one_label:
                graph = with_one_label(graph, Path(folder))
            name = f"{case.graph}, {case.support}, {case.max_nodes}" + (f", `{case.flags}`" if case.flags else "")
            print_row([case.kind, name, *compare(case, graph, arguments.tfsm, arguments.limit)])


if __name__ == "__main__":
    main()
