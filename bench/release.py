"""This tree beside a release of grami: whole processes on two threads, which must write the same bytes.

python bench/release.py DATA_FOLDER RELEASE_COMMAND [hard | others | speed | CASE]...
"""

from __future__ import annotations

import hashlib
import sys
from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from arguments import data_parser
from harness import GRAMI, SPEED_CASES, print_header, print_row, timed

_STRING_GO = (
    "{formats}/4932.protein.physical.links.v12.0.txt.gz --nodes {formats}/go_slim_mapping.tab.gz "
    "--node-label 5 --strip-prefix 4932. --min-weight 700"
)
# The arguments of `grami mine`, by group and case.
GROUPS = {
    "hard": {
        "hard-hprd": "{data}/hprd.lg -s 100 --max-nodes 10",
        "hard-yeast": "{data}/yeast.lg -s 75 --max-nodes 8",
        "hard-facebook": "{data}/facebook.lg -s 5000 --max-nodes 8",
        "hard-github": "{data}/github.lg -s 9000 --max-nodes 7",
        "hard-deezer": "{data}/deezer.lg -s 5500 --max-nodes 8",
        "hard-long-cycles": "{data}/yeast.lg -s 270 --max-nodes 21",
        "hard-string-go": f"{_STRING_GO} -s 140 --max-nodes 4",
        "hard-nell": "{data}/nell.lg.gz --directed -s 70 --max-nodes 4",
    },
    # Other graphs, thresholds and modes, to show how far the gains on the hard cases carry.
    "others": {
        "human-8": "{data}/human.lg -s 300 --max-nodes 8",
        "citeseer-10": "{data}/citeseer-plain.lg -s 100 --max-nodes 10",
        "lastfm-8": "{data}/lastfm.lg -s 120 --max-nodes 8",
        "wordnet-8": "{data}/wordnet.lg -s 3000 --max-nodes 8",
        "deezer-7": "{data}/deezer.lg -s 4500 --max-nodes 7",
        "github-directed": "{data}/github.lg -s 5000 --max-nodes 5 --directed",
        "facebook-exact": "{data}/facebook.lg -s 5000 --max-nodes 7 --exact-support",
        "yeast-depth": "{data}/yeast.lg -s 100 --max-nodes 8 --walk depth",
    },
    "speed": {name: f"{{data}}/{name}.lg -s {support} --max-nodes {nodes}" for name, support, nodes in SPEED_CASES},
}


class Measured(NamedTuple):
    """One run, with a digest in the place of its output."""

    seconds: float
    megabytes: float
    patterns: int
    digest: bytes


def measure(grami: Sequence[object], arguments: list[str]) -> Measured:
    timing = timed([*grami, "mine", *arguments, "--threads", 2, "--format", "jsonl"])
    if timing.status != 0:
        sys.exit(f"{grami[-1]} failed: {timing.err}")
    return Measured(timing.seconds, timing.megabytes, timing.lines, hashlib.sha256(timing.out.encode()).digest())


def compare(cases: dict[str, list[str]], release: Path, repeats: int) -> None:
    """Print a table of the cases. The two take turns, so that a slow spell of the machine falls on both."""
    print_header("Case", "Patterns", "grami s", "Release s", "Speed-up", "grami MB", "Release MB", "Memory")
    released = ["env", "-u", "PYTHONPATH", release]  # That path may lead to this tree.
    speeds, memories = [], []
    for name, arguments in cases.items():
        pairs = [(measure(GRAMI, arguments), measure(released, arguments)) for _ in range(repeats)]
        if len({run.digest for pair in pairs for run in pair}) > 1:
            sys.exit(f"On {name}, the output differs from the release's.")
        ours, theirs = map(min, zip(*pairs, strict=True))
        speeds.append(theirs.seconds / ours.seconds)
        memories.append(ours.megabytes / theirs.megabytes)
        times = f"{ours.seconds:.2f}", f"{theirs.seconds:.2f}", f"{speeds[-1]:.2f}×"
        peaks = f"{ours.megabytes:.0f}", f"{theirs.megabytes:.0f}", f"{memories[-1]:.2f}×"
        print_row([name, f"{ours.patterns:,}", *times, *peaks])
    speed, memory = (f"{geometric_mean(ratios):.2f}×" for ratios in (speeds, memories))
    print_row(["Geometric mean", "", "", "", speed, "", "", memory])
    print()


def main() -> None:
    names = [*GROUPS, *(name for cases in GROUPS.values() for name in cases)]
    parser = data_parser(__doc__)
    parser.add_argument("release", type=Path, help="the path of the release's grami command")
    parser.add_argument("cases", nargs="*", default=list(GROUPS), help=f"only these, of {', '.join(names)}")
    parser.add_argument("--formats", type=Path, help="the folder of the STRING and GO files (default: DATA/../formats)")
    parser.add_argument("--repeats", type=int, default=1, help="the fastest of this many runs counts")
    arguments = parser.parse_args()
    if unknown := set(arguments.cases) - set(names):
        parser.error(f"no such group or case: {', '.join(sorted(unknown))}")
    data = arguments.data.resolve()
    folders = {"data": data, "formats": arguments.formats or data.parent / "formats"}
    for group, cases in GROUPS.items():
        chosen = {
            name: [word.format(**folders) for word in words.split()]
            for name, words in cases.items()
            if group in arguments.cases or name in arguments.cases
        }
        if chosen:
            compare(chosen, arguments.release, arguments.repeats)


if __name__ == "__main__":
    main()
