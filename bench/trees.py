"""Embedded ordered trees in CSLOGS, beside TreeMiner: whole processes, each writing all its patterns.

python bench/trees.py DATA_FOLDER --treeminer BINARY
"""

from __future__ import annotations

import json
import sys
import tempfile
from pathlib import Path

from arguments import add_repeats, data_parser
from harness import mine, print_header, print_row, timed


def treeminer_patterns(output: str) -> dict[str, int]:
    """Each pattern that has an edge, in TreeMiner's string encoding, with its support."""
    lines = (line.partition(" - ") for line in output.splitlines())
    return {code: int(support) for code, dash, support in lines if dash and " " in code and support.isdigit()}


def grami_patterns(output: str) -> dict[str, int]:
    """The same, from jsonl."""
    patterns = {}
    for record in map(json.loads, output.splitlines()):
        words, path = [record["nodes"][0]], [0]
        for parent, child, _ in record["edges"]:
            words += ["-1"] * (len(path) - 1 - path.index(parent)) + [record["nodes"][child]]
            path[path.index(parent) + 1 :] = [child]
        patterns[" ".join(words)] = record["support"]
    return patterns


def compare(trees: Path, treeminer: Path, support: int, repeats: int) -> None:
    """Time both, and stop unless they find the same patterns with the same supports."""
    with tempfile.TemporaryDirectory() as scratch:  # TreeMiner leaves a summary where it runs.
        peer = min(timed([treeminer, "-i", trees, "-S", support, "-o"], folder=scratch) for _ in range(repeats))
    ours = min(mine(trees, "--support", support, "--shape", "ordered-tree", "--embedded") for _ in range(repeats))
    if grami_patterns(ours.out) != treeminer_patterns(peer.out):
        sys.exit(f"grami and TreeMiner differ at support {support}.")
    ratio = f"{peer.seconds / ours.seconds:.2f}×"
    print_row([support, f"{ours.lines:,}", f"{ours.seconds:.2f}", f"{peer.seconds:.2f}", ratio])


def main() -> None:
    parser = data_parser(__doc__, "cslogs.trees")
    parser.add_argument("--treeminer", type=Path, required=True, help="the path of a TreeMiner binary")
    parser.add_argument("--supports", type=int, nargs="+", default=[80, 20, 17])
    add_repeats(parser)
    arguments = parser.parse_args()
    print_header("Support", "Patterns", "grami (s)", "TreeMiner (s)", "Speed-up")
    for support in arguments.supports:
        compare((arguments.data / "cslogs.trees").resolve(), arguments.treeminer.resolve(), support, arguments.repeats)


if __name__ == "__main__":
    main()
