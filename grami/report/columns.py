"""A pattern as a row: what CSV, pandas, the terminal's table and the pictures have in common."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

from grami.mining.found import Found
from grami.patterns.text import node_name

COLUMNS = ("pattern", "support", "exact", "bound", "nodes", "edges", "labels")
# Where patterns have this detail, it ranks them ahead of their support.
SCORE = "chi_squared"


def flat_details(found: Found) -> dict[str, Any]:
    """The details, with a column for each entry of a mapping, such as the count of each class."""
    flat = {}
    for key, value in found.details.items():
        if isinstance(value, Mapping):
            flat.update({f"{key}_{name}": item for name, item in value.items()})
        else:
            flat[key] = value
    return flat


def row(found: Found) -> dict[str, Any]:
    """The `COLUMNS`, then the details."""
    pattern = found.pattern
    own = str(pattern), found.support, found.exact, found.bound, len(pattern.nodes), len(pattern.edges), pattern.nodes
    details = {key: _listed(value) for key, value in flat_details(found).items()}
    return dict(zip(COLUMNS, own, strict=True)) | details


def _listed(value: Any) -> Any:
    """A lazy sequence, such as the ids of a pattern's graphs, as a list."""
    return list(value) if isinstance(value, Sequence) and not isinstance(value, str | bytes | tuple) else value


def named_examples(found: Found) -> Iterator[list[tuple[str, Hashable]]]:
    """Each example as the ids that go with the pattern's letters, and in a collection its graph."""
    graphs = iter(found.details.get("example_graphs", ()))
    for example in found.details.get("examples", ()):
        places = [(node_name(position), place) for position, place in enumerate(example)]
        yield places + [("graph", graph) for graph in islice(graphs, 1)]


def figures(found: Found) -> dict[str, float]:
    """The details that are numbers."""
    details = flat_details(found).items()
    return {key: value for key, value in details if isinstance(value, int | float) and not isinstance(value, bool)}


def figure_text(value: float) -> str:
    """A number among the details, for people to read."""
    return f"{value:.2f}" if isinstance(value, float) else str(value)


def merit(found: Found) -> tuple[float, int, int]:
    """A key that sorts better patterns later. Size breaks ties, since lower bounds are mostly equal."""
    score = found.details.get(SCORE)
    return score if isinstance(score, int | float) else 0, found.support, len(found.pattern.edges)
