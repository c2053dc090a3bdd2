"""For each graph, the lowest threshold that grami and T-FSM finish in a time limit, and the patterns that it gives.

Thresholds are a ladder of steps of 10% around the speed case's, whose limit on nodes is kept.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from arguments import add_graphs, add_tfsm, data_parser
from harness import SPEED_CASES, mine, print_header, print_row
from speed import run_tfsm

STEP = 1.1
# A time that grows by less than this factor in a stride counts as level.
LEVEL = 1.15
# The thresholds near which the search starts, for grami and for T-FSM. A good guess only saves time.
GUESSES = {
    "citeseer-plain": (22, 161),
    "yeast": (35, 110),
    "hprd": (51, 121),
    "human": (15, 225),
    "wordnet": (3, 4665),
    "lastfm": (30, 770),
    "deezer": (3393, 8800),
    "facebook": (1, 5500),
    "github": (1, 14641),
}


class Finished(NamedTuple):
    support: int
    patterns: int
    seconds: float


def lowest_threshold(attempt: Callable[[int], Finished | None], start: int, guess: int, limit: float) -> Finished:
    """The run on a rung just above one that fails, or at a threshold of 1.

    A failure costs the whole limit, so a stride down is only as long as if each rung doubled the time. But once
    nearly all patterns are frequent the time levels off, and there each stride is twice the last.
    """
    best: Finished | None = None
    rung, best_rung, failed_rung = round(math.log(guess / start, STEP)), 0, -math.inf
    while best is None or (best.support > 1 and best_rung - 1 > failed_rung):
        stride = 1.0
        if run := attempt(max(1, round(start * STEP**rung))):
            if best and run.seconds < best.seconds * LEVEL:
                stride = 2 * (best_rung - rung)
            best, best_rung = run, rung
        else:
            failed_rung = rung
        if best is None:
            rung += 1
        else:
            stride = min(max(stride, math.log2(limit / best.seconds)), (best_rung - failed_rung) / 2)
            rung = best_rung - max(1, int(stride))
    return best


def try_grami(graph: Path, max_nodes: int, limit: float, support: int) -> Finished | None:
    timing = mine(graph, "--support", support, "--max-nodes", max_nodes, limit=limit)
    return Finished(support, timing.lines, timing.seconds) if timing.status == 0 else None


def try_tfsm(binary: Path, graph: Path, max_nodes: int, limit: float, support: int) -> Finished | None:
    timing, count = run_tfsm(binary, graph, support, max_nodes, limit)
    return None if count is None else Finished(support, count, timing.seconds)


def main() -> None:
    parser = data_parser(__doc__)
    add_graphs(parser, SPEED_CASES)
    add_tfsm(parser, limit=30)
    arguments = parser.parse_args()
    print_header("Graph", "Nodes", "grami: support", "Patterns", "Seconds", "T-FSM: support", "Patterns", "Seconds")
    for name, support, max_nodes in SPEED_CASES:
        if name in arguments.graphs:
            case = arguments.data / f"{name}.lg", max_nodes, arguments.limit
            cells = []
            attempts = partial(try_grami, *case), partial(try_tfsm, arguments.tfsm, *case)
            for attempt, guess in zip(attempts, GUESSES[name], strict=True):
                run = lowest_threshold(attempt, support, guess, arguments.limit)
                cells += f"{run.support:,}", f"{run.patterns:,}", f"{run.seconds:.1f}"
            print_row([name, max_nodes, *cells])


if __name__ == "__main__":
    main()
