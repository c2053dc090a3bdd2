"""GraMi's layers: δ mode's reach beside NetworkX, what constraints save, and AGraMi's time and recall."""

from __future__ import annotations

import json
import re
import statistics
import time
from pathlib import Path

from arguments import data_parser
from harness import Timing, mine, print_header, print_row

# The graph and its flags. Without pockets, hard searches take most of the second case's time.
HARD_CASES = [
    ("yeast", "--support 270 --max-nodes 21"),
    ("yeast", "--support 270 --max-nodes 21 --disable pockets"),
    ("yeast", "--support 240 --max-nodes 15"),
    ("github", "--support 9000 --max-nodes 7"),
]
APPROXIMATIONS = ["--approximate", "--alpha 0 --beta 16000"]


def reach(data: Path) -> None:
    import networkx

    import grami
    from grami.patterns import delta
    from grami.runtime.context import Context

    context = Context(grami.read(data / "facebook.lg"), threads=2)
    times = []
    for _ in range(5):
        started = time.perf_counter()
        pairs = delta.reach(context.graph, 2, "hops", lambda *_: True, context.workers).edge_count
        times.append(time.perf_counter() - started)
    graph = networkx.Graph(zip(*context.graph.edges[:2], strict=True))
    started = time.perf_counter()
    near = dict(networkx.all_pairs_shortest_path_length(graph, cutoff=2))
    theirs, ours = time.perf_counter() - started, statistics.median(times)
    assert sum(len(targets) - 1 for targets in near.values()) == 2 * pairs
    print_header("Two-hop reach", "Pairs", "grami s", "NetworkX s", "Ratio")
    print_row(["facebook", f"{pairs:,}", f"{ours:.3f}", f"{theirs:.2f}", f"{theirs / ours:.0f}×"])


def constraints(data: Path) -> None:
    print_header("yeast, support 100, 7 nodes", "Candidates", "Patterns", "Seconds")
    for flags in ("", "--max-degree 2", "--max-label-count 2"):
        timing = mine(data / "yeast.lg", "--support", 100, "--max-nodes", 7, "--stats", *flags.split())
        candidates = re.findall(r"^candidates +([\d,]+)", timing.err, re.MULTILINE)[0]
        print_row([f"`{flags}`" if flags else "free", candidates, f"{timing.lines:,}", f"{timing.seconds:.2f}"])


def _patterns(timing: Timing) -> set[str]:
    return {repr((record["nodes"], record["edges"])) for record in map(json.loads, timing.out.splitlines())}


def approximation(data: Path) -> None:
    print_header("Case", "Mode", "Seconds", "Speed-up", "Patterns", "Recall")
    for name, flags in HARD_CASES:
        case = data / f"{name}.lg", *flags.split()
        exact = min(mine(*case) for _ in range(2))
        print_row([f"{name} `{flags}`", "exact", f"{exact.seconds:.2f}", "", f"{exact.lines:,}", ""])
        for mode in APPROXIMATIONS:
            timing = min(mine(*case, *mode.split()) for _ in range(2))
            assert _patterns(timing) <= _patterns(exact), "a false positive"
            figures = f"{timing.seconds:.2f}", f"{exact.seconds / timing.seconds:.1f}×", f"{timing.lines:,}"
            print_row(["", f"`{mode}`", *figures, f"{timing.lines / exact.lines:.1%}"])


def main() -> None:
    parts = {"constraints": constraints, "approximation": approximation, "reach": reach}
    parser = data_parser(__doc__)
    parser.add_argument("--only", choices=parts)
    arguments = parser.parse_args()
    for name in [arguments.only] if arguments.only else parts:
        parts[name](arguments.data)
        print()


if __name__ == "__main__":
    main()
