"""The speed cases with each optimization switched off, as in Figure 11 of the GraMi paper.

Several work on long searches, which those cases have few of, so more cases have long patterns. One has trees whose
labels all differ.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import networkx as nx
from arguments import add_graphs, add_limit, data_parser
from harness import SPEED_CASES, mine, print_header, print_row

from grami.optimizations import NAMES


def written(graph: nx.Graph[int], path: Path, labels: int = 1) -> Path:
    nodes = [f"v {node} {node % labels}" for node in graph]
    path.write_text("\n".join([*nodes, *(f"e {one} {other} 0" for one, other in graph.edges), ""]))
    return path


def cases(data: Path, folder: Path) -> Iterator[tuple[Path, str]]:
    for name, support, max_nodes in SPEED_CASES:
        yield data / f"{name}.lg", f"--support {support} --max-nodes {max_nodes}"
    yield data / "human.lg", "--support 400 --max-nodes 40"
    yield data / "yeast.lg", "--support 265 --max-nodes 16"
    # The depth-first walk inherits from one parent only, which leaves the most for decomposition to refute.
    yield data / "citeseer-plain.lg", "--support 200 --max-nodes 13 --walk depth"
    colours = written(nx.fast_gnp_random_graph(35_000, 0.0004, seed=1), folder / "colours.lg", labels=7)
    yield colours, "--support 1000 --max-nodes 6 --max-label-count 1 --shape tree --exact-support"
    # A grid has no odd cycle, and a search for one wanders far.
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(20, 20))
    yield written(grid, folder / "grid.lg"), "--support 400 --max-nodes 21 --max-degree 2"
    # The dense region has no twins, and is too small for the longer cycles.
    regions = nx.disjoint_union(nx.complement(nx.cycle_graph(14)), nx.complete_graph(30))
    regions.add_edge(0, 14)
    yield written(regions, folder / "regions.lg"), "--support 30 --max-nodes 21 --max-degree 2 --exact-support"
    # The clique alone makes every pattern frequent, but the search comes first to a region that is a little too small.
    detour = nx.disjoint_union(nx.complement(nx.cycle_graph(34)), nx.complete_graph(45))
    detour.add_edge(0, 34)
    yield written(detour, folder / "detour.lg"), "--support 45 --max-nodes 40 --max-degree 2"
    # Few pairs of nodes have two common neighbours, and very many have one.
    sparse = written(nx.barabasi_albert_graph(100_000, 5, seed=1), folder / "sparse.lg")
    yield sparse, "--support 25000 --max-nodes 5"


def compare(graph: Path, flags: str, limit: float) -> list[str]:
    full = sorted(mine(graph, *flags.split()) for _ in range(3))[1]
    cells = [f"{full.seconds:.2f}"]
    for disabled in [*([one] for one in NAMES), NAMES]:
        timing = mine(graph, *flags.split(), *(f"--disable={one}" for one in disabled), limit=limit)
        if timing.status is not None and timing.out != full.out:
            sys.exit(f"{graph.stem}: switching off {disabled} changes the output")
        cells.append(f"{'>' if timing.status is None else ''}{timing.seconds / full.seconds:.1f}×")
    return cells


def main() -> None:
    parser = data_parser(__doc__)
    add_graphs(parser, [*SPEED_CASES, ("colours",), ("grid",), ("regions",), ("detour",), ("sparse",)])
    add_limit(parser, 15)
    arguments = parser.parse_args()
    with TemporaryDirectory() as folder:
        columns = {
            ", ".join([graph.stem, *flags.split()[1:4:2]]): compare(graph, flags, arguments.limit)
            for graph, flags in cases(arguments.data, Path(folder))
            if graph.stem in arguments.graphs
        }
    print_header("Graph, support, nodes", *columns)
    for row in zip(["All on, s", *(f"No {name}" for name in NAMES), "All off"], *columns.values(), strict=True):
        print_row(row)


if __name__ == "__main__":
    main()
