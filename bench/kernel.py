"""On runs of several seconds: two threads against one, the share of time that holds the GIL, and the vector forms."""

from __future__ import annotations

import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from unittest.mock import patch

from arguments import add_graphs, add_repeats, data_parser
from harness import print_header, print_row
from scale import CASES as SYNTHETIC
from scale import graph_file

from grami._kernel.engine import csp
from grami.cli.main import main as run_command
from grami.measures import measure, mni
from grami.optimizations import push_down
from grami.patterns.spaces.connected import Space

# The graph, the threshold and the most nodes. The first three have hard searches, and the next three very many easy
# ones. The last is synthetic, and too large for every row to have a bitmap, so that rows are merged.
CASES = [
    ("facebook", 5000, 8),
    ("github", 9000, 7),
    ("deezer", 5500, 8),
    ("hprd", 100, 10),
    ("citeseer-plain", 100, 11),
    ("yeast", 75, 8),
    ("mico-x10", 70000, 5),
]
# The batch calls, each under the name by which its caller knows it.
WITHOUT_GIL = [
    (csp, "open_domains"),
    (push_down, "inherit_domains"),
    (csp, "plan_for_children"),
    (csp, "extend_witnesses"),
    (csp, "enforce_arc_consistency"),
    (csp, "sweep"),
    (csp, "refute_by_cuts"),
    (csp, "are_undecided"),
    (mni, "trim_frequent"),
    (measure, "forget_domains"),
    (Space, "extend"),
]


def time_command(words: list[object], threads: int) -> tuple[float, float]:
    """The seconds that `grami mine` takes in this process, and the share of them outside the kernel's batch calls."""
    inside = 0.0

    def timed(call: Callable[..., Any]) -> Callable[..., Any]:
        def timed_call(*arguments: Any, **keywords: Any) -> Any:
            nonlocal inside
            started = time.perf_counter()
            result = call(*arguments, **keywords)
            inside += time.perf_counter() - started
            return result

        return timed_call

    with ExitStack() as patches:
        for owner, name in WITHOUT_GIL:
            patches.enter_context(patch.object(owner, name, timed(getattr(owner, name))))
        started = time.perf_counter()
        if run_command([str(word) for word in ("mine", *words, "--threads", threads, "--quiet")]):
            raise SystemExit(f"grami did not finish: {words}")
        seconds = time.perf_counter() - started
    return seconds, 1 - inside / seconds


def compare(words: list[object], output: Path, repeats: int) -> list[str]:
    """The cells of one case. Its settings take turns, so that a slow period of the machine affects them all."""
    fastest = len(csp.vector_forms()) - 1
    settings = [(1, fastest), (2, fastest), *((2, form) for form in range(fastest))]
    timings: dict[tuple[int, int], list[tuple[float, float]]] = {setting: [] for setting in settings}
    for threads, form in settings * repeats:
        csp.use_vector_form(form)
        timings[threads, form].append(time_command([*words, "-o", output], threads))
    (one, _), (two, share), *others = map(min, timings.values())
    with output.open() as lines:
        patterns = sum(1 for _ in lines)
    return [f"{patterns:,}", f"{one:.2f}", f"{two:.2f}", f"{one / two:.2f}×", f"{share:.1%}"] + [
        f"{seconds:.2f}" for seconds, _ in others
    ]


def main() -> None:
    parser = data_parser(__doc__)
    add_graphs(parser, CASES)
    add_repeats(parser)
    arguments = parser.parse_args()
    slower_forms = (f"{form}, s" for form in csp.vector_forms()[:-1])
    print_header("Case", "Patterns", "1 thread, s", "2 threads, s", "Speed-up", "With the GIL", *slower_forms)
    with TemporaryDirectory() as folder:
        for name, support, max_nodes in CASES:
            if name in arguments.graphs:
                graph = graph_file(Path(folder), name) if name in SYNTHETIC else arguments.data / f"{name}.lg"
                words = [graph, "--support", support, "--max-nodes", max_nodes]
                cells = compare(words, Path(folder, "patterns.jsonl"), arguments.repeats)
                print_row([f"{name}, {support}, {max_nodes} nodes", *cells])


if __name__ == "__main__":
    main()
