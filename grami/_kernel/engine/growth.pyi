"""Lets Python build the levels of a lattice whose steps are not single edges."""

from collections.abc import Sequence

from . import Candidate, Queue

def add_parent(child: Candidate, parent: Candidate, positions: Sequence[int], /) -> None:
    """Record that `child` contains `parent`, whose nodes lie at `positions`."""

def queue_of(candidates: Sequence[Candidate], /) -> Queue:
    """The candidates, sorted into the order of results."""
