"""For each graph, the lowest threshold that grami and T-FSM finish in a time limit, and the patterns that it gives.

Thresholds are a ladder of steps of 10% around the speed case's, whose limit on nodes is kept.
"""

from __future__ import annotations

import argparse
from collections.abc import Callable
from functools import partial
from pathlib import Path

from harness import SPEED_CASES, mine, print_header, print_row
from speed import run_tfsm

STEP = 1.1
# Gives the seconds and the patterns at a threshold, or None if the limit was reached.
Attempt = Callable[[int], tuple[float, int] | None]


def lowest_threshold(attempt: Attempt, start: int, limit: float) -> tuple[int, int]:
    """Go up the ladder until a run finishes, or down until one does not.

    A failure costs the whole limit, so the way down is taken in long strides only while runs are very short.
    """
    outcomes: dict[int, tuple[float, int] | None] = {}
    rung = 0
    while True:
        outcome = outcomes[rung] = attempt(max(1, round(start * STEP**rung)))
        finished = min((r for r in outcomes if outcomes[r]), default=None)
        failed = max((r for r in outcomes if not outcomes[r]), default=None)
        if finished is None:
            rung += 1
            continue
        threshold = max(1, round(start * STEP**finished))
        if threshold == 1 or failed == finished - 1:
            return threshold, (outcomes[finished] or (0, 0))[1]
        rung = finished - (2 if outcome and failed is None and outcome[0] < limit / 100 else 1)


def try_grami(graph: Path, max_nodes: int, limit: float, support: int) -> tuple[float, int] | None:
    timing = mine(graph, "--support", support, "--max-nodes", max_nodes, limit=limit)
    return (timing.seconds, timing.lines) if timing.status == 0 else None


def try_tfsm(binary: Path, graph: Path, max_nodes: int, limit: float, support: int) -> tuple[float, int] | None:
    timing, count = run_tfsm(binary, graph, support, max_nodes, limit)
    return None if count is None else (timing.seconds, count)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of the graphs")
    parser.add_argument("--tfsm", type=Path, required=True, help="a T-FSM binary")
    parser.add_argument("--limit", type=float, default=30, help="the seconds that a run may take")
    parser.add_argument("--graphs", nargs="+", default=[name for name, _, _ in SPEED_CASES])
    arguments = parser.parse_args()
    print_header("Graph", "Nodes", "grami: support", "Patterns", "T-FSM: support", "Patterns")
    for name, support, max_nodes in SPEED_CASES:
        if name in arguments.graphs:
            case = arguments.data / f"{name}.lg", max_nodes, arguments.limit
            attempts = partial(try_grami, *case), partial(try_tfsm, arguments.tfsm, *case)
            figures = [figure for attempt in attempts for figure in lowest_threshold(attempt, support, arguments.limit)]
            print_row([name, max_nodes, *(f"{figure:,}" for figure in figures)])


if __name__ == "__main__":
    main()
