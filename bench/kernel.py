"""On runs of several seconds: two threads against one, the share of time that holds the GIL, and the vector forms."""

from __future__ import annotations

import argparse
import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any
from unittest.mock import patch

from harness import print_header, print_row

import grami
from grami._kernel.engine import csp
from grami._kernel.engine.csp import use_vector_form, vector_forms
from grami.optimizations import push_down
from grami.patterns.extension import Space

CASES = [("hprd", 100, 9), ("facebook", 5000, 7), ("github", 10000, 6)]
WITHOUT_GIL = [
    (csp, "open_domains"),
    (push_down, "inherit_domains"),
    (csp, "enforce_arc_consistency"),
    (csp, "sweep"),
    (Space, "extend"),
]


def seconds_to_mine(graph: grami.Graph, **options: Any) -> float:
    started = time.perf_counter()
    sum(1 for _ in grami.iter_mine(graph, **options))
    return time.perf_counter() - started


def seconds_holding_the_gil(graph: grami.Graph, **options: Any) -> float:
    """The time outside the kernel's batch calls, which all release the GIL."""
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
        return seconds_to_mine(graph, threads=2, **options) - inside


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of the graphs")
    data, forms = parser.parse_args().data, vector_forms()
    print_header(
        "Case", "1 thread, s", "2 threads, s", "Speed-up", "With the GIL", *(f"{form}, s" for form in forms[:-1])
    )
    for name, support, max_nodes in CASES:
        graph, options = grami.read(data / f"{name}.lg"), {"support": support, "max_nodes": max_nodes}
        one, two = (seconds_to_mine(graph, threads=threads, **options) for threads in (1, 2))
        share = seconds_holding_the_gil(graph, **options) / two
        others = []
        for form in range(len(forms) - 1):
            use_vector_form(form)
            others.append(f"{seconds_to_mine(graph, threads=2, **options):.2f}")
        use_vector_form(len(forms) - 1)
        print_row(
            [
                f"{name}, {support}, {max_nodes} nodes",
                f"{one:.2f}",
                f"{two:.2f}",
                f"{one / two:.2f}×",
                f"{share:.1%}",
                *others,
            ]
        )


if __name__ == "__main__":
    main()
