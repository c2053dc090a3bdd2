"""The patterns of a finished run."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from typing import Any, overload

from grami.errors import GramiError, OptionError
from grami.mining.found import Found
from grami.mining.summary import Summary
from grami.wording import counted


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
        from grami.report.matrix import membership_matrix

        return membership_matrix(self._found, self.summary)

    def to_pandas(self) -> Any:
        """A DataFrame with the columns of the CSV output. Row `i` is `result[i]`."""
        try:
            import pandas
        except ImportError:
            raise GramiError("to_pandas needs pandas. Install it with: pip install pandas") from None
        from grami.report.columns import COLUMNS, row

        return pandas.DataFrame(map(row, self._found), columns=None if self._found else COLUMNS)

    def save(self, path: str | os.PathLike[str], *, format: str | None = None) -> None:
        """Write the file that `-o` would, in the `format` given, such as "jsonl", or else named by the ending."""
        from grami.report.output import choose_format, destination
        from grami.report.writers import WRITERS

        if format is not None and format not in WRITERS:
            raise OptionError(f"format cannot be {format!r}: choose from {', '.join(WRITERS)}.")
        path = os.path.expanduser(path)
        write = WRITERS[choose_format(format, path, WRITERS)]
        with destination(path, [self.summary.source]) as out:
            write(self._found, self.summary, out)

    def _repr_html_(self) -> str:
        from grami.report.notebook import gallery

        return gallery(self._found, self.summary)

    def __iter__(self) -> Iterator[Found]:
        return iter(self._found)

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
