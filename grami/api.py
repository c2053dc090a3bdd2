"""The functions that mine from Python."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from grami.errors import warn
from grami.mining.found import Found
from grami.mining.request import Request
from grami.mining.run import Run
from grami.mining.summary import INTERRUPT
from grami.report.result import Result


def _start(graph: Any, options: dict[str, Any]) -> Run:
    request = Request(options)
    loaded = request.read(graph)
    for advice in loaded.provenance.advice:
        warn(advice)
    return request.start(loaded, warn)


def mine(graph: Any, **options: Any) -> Result:
    """Find the patterns whose support reaches a threshold.

    `graph` is a `Graph`, or anything that `grami.read` takes. The options are keywords with the names of the
    command line's flags, such as `support`, `max_nodes` and `exact_support`.

    If a limit or Ctrl-C stops the run, what was found is returned, and `result.complete` is False. Bad input or
    options raise a `GramiError`.

    >>> import networkx
    >>> result = mine(networkx.karate_club_graph(), support=17, node_label="club", max_nodes=2, exact_support=True)
    >>> for found in result:
    ...     print(found.pattern, found.support)
    (a:"Mr. Hi")--(b:"Mr. Hi") 17
    (a:Officer)--(b:Officer) 17
    """
    run = _start(graph, options)
    found: list[Found] = []
    try:
        found.extend(run)
    except KeyboardInterrupt:
        run.summary.stopped_by = INTERRUPT
    if run.summary.stopped_by == INTERRUPT:
        warn(run.summary.caveats()[0])
    return Result(found, run.summary)


def iter_mine(graph: Any, **options: Any) -> Iterator[Found]:
    """`mine`, lazily and in the same order. Work is done only as patterns are taken.

    If a limit stops the run, the iteration ends with a `GramiWarning`. Ctrl-C raises KeyboardInterrupt as usual.
    """
    run = _start(graph, options)

    def patterns() -> Iterator[Found]:
        yield from run
        if run.summary.stopped_by == INTERRUPT:
            raise KeyboardInterrupt
        if run.summary.stopped_by is not None:
            warn(run.summary.caveats()[0])

    return patterns()
