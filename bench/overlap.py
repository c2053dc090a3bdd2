"""Disjoint support: the three bounds, beside a baseline that works as SiGraM does.

python bench/overlap.py DATA_FOLDER [GRAPH ...]

The baseline lists every occurrence of every candidate, goes through every edge of the overlap graph, and packs
greedily by least degree. It runs on grami's kernel and threads, keeps grami's pruning by arc consistency, and does not
store the overlap graph. So it is faster and smaller than a plain SiGraM would be.
"""

from __future__ import annotations

import sys

from arguments import add_graphs, add_limit, data_parser
from harness import Timing, mine, print_header, print_row, timed

# The graph, the measure, the threshold and the most edges in a pattern.
CASES = [
    ("citeseer-plain", "edge-disjoint", 100, 4),
    ("citeseer-plain", "node-disjoint", 50, 3),
    ("yeast", "edge-disjoint", 300, 3),
    ("yeast", "node-disjoint", 70, 3),
    ("hprd", "edge-disjoint", 200, 4),
    ("hprd", "node-disjoint", 70, 4),
]
BASELINE = "--as-baseline"


def run_baseline(words: list[str]) -> int:
    """Run a grami command line with the baseline in place of the measure."""
    from grami._kernel.engine import Candidate, packing
    from grami.cli.main import main
    from grami.measures import disjoint
    from grami.measures.disjoint_count import UNKNOWN, Count

    class Sigram(disjoint.Disjoint):
        def decide(self, batch: list[Candidate], threshold: int) -> None:
            self._counts = [Count(candidate, threshold, False) for candidate in batch]
            counts = self._refute_cheaply(self._counts)
            for chunk in disjoint._chunks(counts, disjoint._SIDE_BY_SIDE):
                lists = self._list(chunk, [UNKNOWN] * len(chunk))
                bounds = packing.sigram_bounds(self.context.workers, list(lists.values()))
                for count, (greedy, _) in zip(lists, bounds, strict=True):
                    count.narrow(lower=greedy)

    disjoint.Disjoint = Sigram
    return main(words)


def cell(timing: Timing) -> str:
    if timing.status is None:
        return f"over {timing.seconds:.0f} s, {timing.megabytes:.0f} MB"
    return f"{timing.seconds:.2f} s, {timing.megabytes:.0f} MB, {timing.lines:,}{'+' if timing.status else ''}"


def main() -> None:
    parser = data_parser(__doc__)
    add_graphs(parser, CASES)
    add_limit(parser, 20)
    arguments = parser.parse_args()
    print("Each cell has time, peak memory and patterns; + marks a run that was stopped.\n")
    print_header("Graph, measure, support, edges", "lower", "exact", "upper", "Baseline", "Baseline / lower")
    for name, measure, support, edges in CASES:
        if name not in arguments.graphs:
            continue
        graph = arguments.data / f"{name}.lg"
        flags = ["--measure", measure, "--support", support, "--max-edges", edges]
        lower, exact, upper = (
            mine(graph, *flags, "--bound", bound, "--time-limit", arguments.limit)
            for bound in ("lower", "exact", "upper")
        )
        words = ["mine", graph, "--threads", 2, "--format", "jsonl", *flags, "--bound", "lower"]
        baseline = timed([sys.executable, __file__, BASELINE, *words], arguments.limit)
        if baseline.status:
            sys.exit(f"The baseline failed on {graph}: {baseline.err}")
        ratio = f"{'over ' if baseline.status is None else ''}{baseline.seconds / lower.seconds:.0f}×"
        print_row([f"{name}, {measure}, {support}, {edges}", *map(cell, (lower, exact, upper, baseline)), ratio])


if __name__ == "__main__":
    sys.exit(run_baseline(sys.argv[2:]) if sys.argv[1:2] == [BASELINE] else main())
