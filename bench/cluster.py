"""One Dask worker against two, of one thread each, and a projection to 64 from the run's own counters."""

from __future__ import annotations

import argparse
import re
import sys
from pathlib import Path

from distributed import Client, LocalCluster
from harness import mine, print_header, print_row

CASE = "yeast", "--support 250 --max-nodes 14"
# What the projection takes a task to cost the scheduler, and the network to carry.
SECONDS_A_TASK, BYTES_A_SECOND = 0.001, 125e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of the graphs")
    case = parser.parse_args().data / f"{CASE[0]}.lg", *CASE[1].split(), "--stats"
    print_header("Workers", "Seconds", "Speed-up", "Serial s", "Tasks", "Bytes a task")
    runs = []
    for workers in (1, 2):
        settings = {"n_workers": workers, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
        with LocalCluster(**settings) as cluster, Client(cluster) as client:
            client.wait_for_workers(workers)
            timing = mine(*case, "--scheduler", cluster.scheduler_address)
        stats = {
            name: int(n.replace(",", "")) for name, n in re.findall(r"^cluster\.(\w+) +([\d,]+)", timing.err, re.M)
        }
        serial, traffic = (
            timing.seconds - stats["milliseconds_waited"] / 1000,
            stats["bytes_sent"] + stats["bytes_received"],
        )
        runs.append((timing, serial, traffic, stats["tasks"]))
        speed_up = f"{runs[0][0].seconds / timing.seconds:.2f}×"
        print_row(
            [
                workers,
                f"{timing.seconds:.1f}",
                speed_up,
                f"{serial:.1f}",
                stats["tasks"],
                f"{traffic // stats['tasks']:,}",
            ]
        )
    if runs[0][0].out != runs[1][0].out:
        sys.exit("the outputs differ")
    alone, serial, traffic, tasks = runs[0]
    projected = serial + (alone.seconds - serial) / 64 + tasks * SECONDS_A_TASK + traffic / BYTES_A_SECOND
    print(f"\nProjection for 64 workers: at best {projected:.1f} s, or {alone.seconds / projected:.0f}×.")


if __name__ == "__main__":
    main()
