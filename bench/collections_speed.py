"""Collections beside gBolt and Gaston: whole processes, each writing all its patterns. Then growth with the graphs.

python bench/collections_speed.py DATA_FOLDER --gbolt BINARY --gaston BINARY
"""

from __future__ import annotations

import os
import random
import re
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean

from arguments import add_repeats, data_parser
from harness import GRAMI, Timing, print_header, print_row, timed

CASES = [("pte", 10), ("pte", 7), ("nci1", 206)]
SIZES = [20_000, 50_000, 100_000, 200_000]
GROWTH_SUPPORT = "20%"


def graph_texts(path: Path) -> list[str]:
    """The lines of each graph of a .lg file, without its `t` line."""
    return [text for text in re.split(r"^t .*\n", path.read_text(), flags=re.MULTILINE) if text.strip()]


def run(command: list[object], folder: Path, start_of_pattern: bytes, repeats: int) -> tuple[Timing, int]:
    """The fastest of several runs of a command that writes the files `out*`, and the number of patterns in them."""
    timings = []
    for _ in range(repeats):
        for path in folder.glob("out*"):
            path.unlink()
        timings.append(timed(command, folder=folder))
        if timings[-1].status != 0:
            sys.exit(f"{command[0]} failed: {timings[-1].err}")
    count = 0
    for path in folder.glob("out*"):
        with path.open("rb") as lines:
            count += sum(line.startswith(start_of_pattern) for line in lines)
    return min(timings), count


def run_grami(path: Path, support: object, folder: Path, repeats: int) -> tuple[Timing, int]:
    return run([*GRAMI, "mine", path, "--support", support, "--threads", 2, "-o", "out.jsonl"], folder, b"{", repeats)


def compare(data: Path, gbolt: Path, gaston: Path, folder: Path, repeats: int) -> None:
    """grami and gBolt have two threads and list each pattern's graphs. Gaston has one, and lists none."""
    os.environ["OMP_NUM_THREADS"] = "2"
    print_header("Case", "Patterns", "grami (s)", "grami (MB)", "gBolt (s)", "Gaston (s)", "Over gBolt", "Over Gaston")
    ratios = []
    for name, support in CASES:
        path = data / f"{name}.lg"
        share = (support + 0.5) / len(graph_texts(path))  # gBolt takes a share, and rounds down.
        ours, count = run_grami(path, support, folder, repeats)
        peers = [
            run([gbolt, "-i", path, "-s", share, "-d", "-o", "out"], folder, b"t", repeats),
            run([gaston, support, path, "out"], folder, b"t", repeats),
        ]
        if any(found != count for _, found in peers):
            sys.exit(f"On {name} at {support}, grami finds {count} patterns and the peers {[n for _, n in peers]}.")
        ratios.append([peer.seconds / ours.seconds for peer, _ in peers])
        own = f"{name}-{support}", f"{count:,}", f"{ours.seconds:.2f}", f"{ours.megabytes:.0f}"
        print_row([*own, *(f"{peer.seconds:.2f}" for peer, _ in peers), *(f"{ratio:.2f}×" for ratio in ratios[-1])])
    print_row(
        ["Geometric mean", *[""] * 5, *(f"{geometric_mean(column):.2f}×" for column in zip(*ratios, strict=True))]
    )


def growth(data: Path, folder: Path, repeats: int) -> None:
    """Collections that are drawn from NCI1 with replacement, so that all have nearly the same patterns."""
    texts = graph_texts(data / "nci1.lg")
    print_header("Graphs", "Patterns", "Time (s)", "µs a graph", "Memory (MB)")
    for size in SIZES:
        path = folder / "drawn.lg"
        with path.open("w") as out:
            out.writelines(f"t # {n}\n{text}" for n, text in enumerate(random.Random(size).choices(texts, k=size)))
        timing, count = run_grami(path, GROWTH_SUPPORT, folder, repeats)
        each = f"{1e6 * timing.seconds / size:.0f}"
        print_row([f"{size:,}", f"{count:,}", f"{timing.seconds:.2f}", each, f"{timing.megabytes:.0f}"])


def main() -> None:
    parser = data_parser(__doc__, "pte.lg and nci1.lg")
    parser.add_argument("--gbolt", type=Path, help="the path of a gBolt binary")
    parser.add_argument("--gaston", type=Path, help="the path of a Gaston binary")
    parser.add_argument("--only", choices=["peers", "growth"], help="print just one of the two tables")
    add_repeats(parser)
    arguments = parser.parse_args()
    if arguments.only != "growth" and not (arguments.gbolt and arguments.gaston):
        parser.error("give --gbolt and --gaston, or --only growth")
    data = arguments.data.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        if arguments.only != "growth":
            compare(data, arguments.gbolt.resolve(), arguments.gaston.resolve(), Path(scratch), arguments.repeats)
            print()
        if arguments.only != "peers":
            growth(data, Path(scratch), arguments.repeats)


if __name__ == "__main__":
    main()
