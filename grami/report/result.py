"""The patterns of a finished run."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, overload

from grami.errors import counted
from grami.mining.found import Found
from grami.mining.summary import Summary


class Result(Sequence[Found]):
    """A sequence of `Found`. `summary` holds the run's settings and how it ended."""

    def __init__(self, found: list[Found], summary: Summary) -> None:
        self._found = found
        self.summary = summary

    @property
    def complete(self) -> bool:
        """False if a limit or Ctrl-C stopped the run."""
        return self.summary.complete

    @property
    def approximate(self) -> bool:
        """Whether `alpha` allowed frequent patterns to be missed."""
        return self.summary.approximate

    @property
    def undecided(self) -> int:
        """The number of candidates that were given up, neither reported nor refuted."""
        return self.summary.undecided

    @property
    def stats(self) -> dict[str, float]:
        """The run's counters."""
        return self.summary.stats

    def to_matrix(self) -> Any:
        """For a collection, the sparse matrix that has a 1 where a graph (row) holds a pattern (column)."""
        from grami.mining.matrix import membership_matrix

        return membership_matrix(self._found, self.summary)

    def __len__(self) -> int:
        return len(self._found)

    @overload
    def __getitem__(self, position: int) -> Found: ...
    @overload
    def __getitem__(self, position: slice) -> list[Found]: ...
    def __getitem__(self, position: int | slice) -> Found | list[Found]:
        return self._found[position]

    def __repr__(self) -> str:
        return f"<grami.Result: {counted(len(self), 'pattern')}{'' if self.complete else ', incomplete'}>"
