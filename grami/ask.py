"""The functions that ask about one given pattern from Python."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from grami.csp.watch import Stop
from grami.errors import GramiError, warn
from grami.mining.found import Occurrence
from grami.mining.options import Listing
from grami.mining.query import Query


def _query(graph: Any, pattern: Any, options: dict[str, Any]) -> Query:
    query = Query(graph, pattern, options, warn)
    for advice in query.graph.provenance.advice:
        warn(advice)
    return query


def support(graph: Any, pattern: Any, **options: Any) -> int:
    """The exact support of one pattern.

    `pattern` is text, a `Pattern`, a NetworkX graph or the path of a `.lg` file. The options are those of reading, and
    those that say what a match is and how it counts, such as `delta`, `induced` and `measure`. If `time_limit` passes
    first, a `GramiError` is raised.

    >>> import networkx
    >>> support(networkx.karate_club_graph(), '(a:"Mr. Hi")--(b:Officer)', node_label="club")
    6
    """
    query = _query(graph, pattern, options)
    try:
        number, bound = query.support()
    except Stop as stop:
        raise GramiError(f"Stopped by {stop.reason}. The support is at least {query.at_least:,}.") from None
    if bound != "exact" and query.options.bound == "exact":
        warn(f"The support could not be counted exactly. {number:,} is its {bound} bound.")
    return number


def match(graph: Any, pattern: Any, *, limit: int | None = None, **options: Any) -> Iterator[Occurrence]:
    """Lazily, each occurrence of one pattern once, as a tuple of ids in the order of the pattern's nodes.

    The arguments are as for `support`. In a collection, a tuple's attribute `graph` names the graph that holds it.
    If `time_limit` passes, the iteration ends with a `GramiWarning`.

    >>> import networkx
    >>> triangles = match(networkx.karate_club_graph(), "(a)--(b)--(c)--(a)", node_label="club")
    >>> len(list(triangles))
    45
    """
    listing = Listing(limit=limit)
    query = _query(graph, pattern, options)

    def occurrences() -> Iterator[Occurrence]:
        try:
            yield from query.occurrences(listing.limit)
        except Stop as stop:
            warn(f"Stopped by {stop.reason}, so there may be more occurrences.")

    return occurrences()
