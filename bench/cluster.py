"""Two threads against one and two Dask workers of one thread each.

python bench/cluster.py DATA_FOLDER
"""

from __future__ import annotations

import re
import sys
from pathlib import Path
from typing import NamedTuple

from arguments import data_parser
from distributed import Client, LocalCluster
from harness import Timing, mine, print_header, print_row

# Searches take little of the first case's time, over half of the second's, and most of the last's.
CASES = [("yeast", 250, 15), ("yeast", 240, 15), ("wordnet", 3000, 9)]


class ClusterRun(NamedTuple):
    """`serial` is the seconds in which the walk did not wait for the workers, and `traffic` the bytes both ways."""

    timing: Timing
    serial: float
    traffic: int
    tasks: int


def run_on_cluster(graph: Path, flags: list[object], workers: int) -> ClusterRun:
    settings = {"n_workers": workers, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**settings) as cluster, Client(cluster) as client:
        client.wait_for_workers(workers)
        timing = mine(graph, *flags, "--stats", "--scheduler", cluster.scheduler_address)
    counters = re.findall(r"^cluster\.(\w+) +([\d,]+)", timing.err, re.MULTILINE)
    stats = {name: int(number.replace(",", "")) for name, number in counters}
    serial = timing.seconds - stats["milliseconds_waited"] / 1000
    return ClusterRun(timing, serial, stats["bytes_sent"] + stats["bytes_received"], stats["tasks"])


def main() -> None:
    data = data_parser(__doc__, "yeast.lg and wordnet.lg").parse_args().data
    titles = "Two threads, s", "One worker, s", "Two workers, s", "Over two threads", "Serial, s", "Tasks", "MB sent"
    print_header("Graph, support, nodes", *titles)
    for name, support, max_nodes in CASES:
        graph, flags = data / f"{name}.lg", ["--support", support, "--max-nodes", max_nodes]
        local = mine(graph, *flags)
        one, two = (run_on_cluster(graph, flags, workers) for workers in (1, 2))
        if not local.out == one.timing.out == two.timing.out:
            sys.exit(f"On {name}, the outputs differ.")
        times = (f"{timing.seconds:.1f}" for timing in (local, one.timing, two.timing))
        ratio = f"{two.timing.seconds / local.seconds:.2f}×"
        row = f"{name}, {support}, {max_nodes}", *times, ratio, f"{two.serial:.1f}", two.tasks
        print_row([*row, f"{two.traffic / 1e6:.0f}"])


if __name__ == "__main__":
    main()
