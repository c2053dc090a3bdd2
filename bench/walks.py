"""Breadth against depth, and the repository against the canonical form, in time and memory.

python bench/walks.py DATA_FOLDER [GRAPH ...]
"""

from __future__ import annotations

import json
import sys
from pathlib import Path

from arguments import add_graphs, add_repeats, data_parser
from harness import Timing, print_header, print_row, timed

CASES = [
    ("citeseer-plain", {"support": 100, "max_nodes": 9}),
    ("yeast", {"support": 100, "max_nodes": 7}),
    ("hprd", {"support": 100, "max_nodes": 9}),
    ("human", {"support": 300, "max_nodes": 6}),
    ("lastfm", {"support": 700, "max_nodes": 8}),
    ("yeast", {"support": 50, "measure": "node-disjoint", "bound": "lower"}),
    ("hprd", {"support": 70, "max_edges": 4, "measure": "node-disjoint"}),
    ("pte", {"support": "2%"}),
    ("nci1", {"support": "5%"}),
]
WALKS = [{"walk": "breadth"}, {"duplicates": "canonical"}, {"duplicates": "repository"}]
COUNTERS = ["generated", "look_ups", "isomorphism_tests", "discarded"]
# Patterns are counted and dropped, so that the peak is the walk's memory and not the result's.
RUN = """
import json, sys
from grami.mining.request import Request
request = Request(json.loads(sys.argv[2]))
run = request.start(request.read(sys.argv[1]), lambda text: None)
for _ in run:
    pass
print(json.dumps(run.summary.stats))
"""


def best_run(graph: Path, options: dict[str, object], repeats: int) -> Timing:
    command = [sys.executable, "-c", RUN, graph, json.dumps({**options, "threads": 2})]
    timings = [timed(command) for _ in range(repeats)]
    if timings[0].status:
        sys.exit(f"grami failed on {graph}: {timings[0].err}")
    return min(timings)


def main() -> None:
    parser = data_parser(__doc__)
    add_graphs(parser, CASES)
    add_repeats(parser)
    arguments = parser.parse_args()
    counters = []
    print_header("Job", "Patterns", "Breadth", "Depth, canonical", "Depth, repository", "Candidates, depth / breadth")
    for name, options in CASES:
        if name not in arguments.graphs:
            continue
        job = ", ".join([name, *(f"{key} {value}" for key, value in options.items())])
        timings = [best_run(arguments.data / f"{name}.lg", options | walk, arguments.repeats) for walk in WALKS]
        breadth, canonical, repository = stats = [json.loads(timing.out) for timing in timings]
        if len({each["patterns"] for each in stats}) > 1:
            sys.exit(f"The walks disagree on {job}.")
        cells = [f"{timing.seconds:.2f} s, {timing.megabytes:.0f} MB" for timing in timings]
        print_row([job, f"{breadth['patterns']:,}", *cells, f"{canonical['candidates'] / breadth['candidates']:.1f}×"])
        pairs = [f"{canonical[f'duplicates.{c}']:,} / {repository[f'duplicates.{c}']:,}" for c in COUNTERS]
        counters.append([job, *pairs])
    print("\nCanonical / repository:\n")
    print_header("Job", "Generated", "Look-ups", "Isomorphism tests", "Duplicates")
    for row in counters:
        print_row(row)


if __name__ == "__main__":
    main()
