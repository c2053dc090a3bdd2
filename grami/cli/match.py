"""`grami match`: list the occurrences of one pattern."""

from __future__ import annotations

import csv
import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import TextIO

from grami.cli.arguments import add_options, add_output, keywords
from grami.cli.console import Console
from grami.cli.query import add_query, inputs, open_query
from grami.cli.status import exit_status
from grami.cli.supervise import supervised
from grami.csp.watch import Stop
from grami.mining.found import SIGNS, MemberOccurrence, Occurrence
from grami.mining.options import Listing
from grami.mining.query import Query
from grami.patterns.text import label_text
from grami.report.output import choose_format, destination
from grami.report.spreadsheet import cell
from grami.wording import counted, printable

# The table's columns are as wide as its first rows need, so that the rest can stream.
_ROWS_MEASURED = 200


def _rows(occurrences: Iterable[Occurrence]) -> Iterator[Sequence[Hashable]]:
    return ((row.graph, *row) if isinstance(row, MemberOccurrence) else row for row in occurrences)


def _titles(query: Query, titles: Iterable[str]) -> list[str]:
    return [*titles] if query.graph.members is None else ["graph", *titles]


def _write_table(occurrences: Iterable[Occurrence], query: Query, out: TextIO) -> None:
    named = zip(query.names, query.pattern.nodes, strict=True)
    titles = _titles(query, (name if label is None else f"{name}:{label_text(label)}" for name, label in named))
    rows = ([*map(printable, row)] for row in chain([titles], _rows(occurrences)))
    first = list(islice(rows, _ROWS_MEASURED))
    widths = [max(map(len, column)) for column in zip(*first, strict=True)]
    for row in chain(first, rows) if len(first) > 1 else ():
        out.write("  ".join(map(str.ljust, row, widths)).rstrip() + "\n")


def _write_jsonl(occurrences: Iterable[Occurrence], _: Query, out: TextIO) -> None:
    encode = json.JSONEncoder(default=str).encode
    for nodes in occurrences:
        record = {"nodes": nodes, "graph": nodes.graph} if isinstance(nodes, MemberOccurrence) else {"nodes": nodes}
        out.write(encode(record) + "\n")


def _write_csv(occurrences: Iterable[Occurrence], query: Query, out: TextIO) -> None:
    rows = chain([_titles(query, query.names)], _rows(occurrences))
    csv.writer(out, lineterminator="\n").writerows(map(cell, row) for row in rows)


_WRITERS: dict[str, Callable[[Iterable[Occurrence], Query, TextIO], None]] = {
    "table": _write_table,
    "jsonl": _write_jsonl,
    "csv": _write_csv,
}


class _Answer:
    """Writes the occurrences or their number. A stop ends the search, and what was found is still written."""

    def __init__(self, query: Query, limit: int | None, console: Console) -> None:
        self._query = query
        self._limit = limit
        self._console = console
        self.stopped_by: str | None = None

    def occurrences(self) -> Iterator[Occurrence]:
        watch = self._query.watch
        try:
            for occurrence in self._query.occurrences(self._limit):
                watch.found += 1
                self._console.clear_progress()
                yield occurrence
        except Stop as stop:
            self.stopped_by = stop.reason
        self._console.clear_progress()

    def count(self, form: str) -> str:
        try:
            self._query.count(self._limit)
        except Stop as stop:
            self.stopped_by = stop.reason
        self._console.clear_progress()
        count, exact = self._query.at_least, self.stopped_by is None
        if form == "jsonl":
            return json.dumps({"count": count, "exact": exact and count != self._limit})
        return f"{'' if exact else SIGNS['lower']}{count}"


def configure(parser: ArgumentParser) -> None:
    add_query(parser)
    add_options(parser, "listing", Listing)
    parser.add_argument("--count", action="store_true", help="write only the number of occurrences")
    add_output(parser, _WRITERS)


def execute(arguments: Namespace) -> int:
    limit = Listing(**keywords(arguments, Listing)).limit
    form = choose_format(arguments.format, arguments.output, _WRITERS)
    console = Console(arguments.quiet)
    with destination(arguments.output, inputs(arguments)) as out:
        query = open_query(arguments, console)
        answer = _Answer(query, limit, console)
        with supervised(query.watch, console, out):
            if arguments.count:
                print(answer.count(form), file=out)
            else:
                _WRITERS[form](answer.occurrences(), query, out)
    found = counted(query.watch.found, "occurrence")
    if answer.stopped_by is not None:
        console.warn(f"Stopped by {answer.stopped_by} after {found}. There may be more.")
    else:
        console.notice(f"{found}, as many as --limit allows." if query.watch.found == limit else f"{found}.")
    return exit_status(answer.stopped_by)
