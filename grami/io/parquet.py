"""Parquet files, through pyarrow. The wanted columns go to the table reader as text, a batch at a time."""

from __future__ import annotations

import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, suppress
from typing import Any

from grami.extras import require
from grami.io import limits
from grami.io.damage import damage_reported
from grami.io.decode import composed_utf8
from grami.io.layout import Layout
from grami.io.options import ReadOptions
from grami.io.source import Source
from grami.io.table import NO_ROWS, Scan, Selection
from grami.io.text_table import TextTable


class ParquetTable(TextTable):
    """In messages, a line is a row's number from 1. A label column that holds lists gives several labels."""

    def __init__(self, source: Source, options: ReadOptions) -> None:
        parquet = require("pyarrow.parquet", "Reading Parquet")
        file = source.seekable()
        allowed = limits.most_unpacked(file.seek(0, io.SEEK_END))
        with _damage_reported(source):
            self.file = parquet.ParquetFile(file)
            facts = self.file.metadata
            unpacked = sum(facts.row_group(group).total_byte_size for group in range(facts.num_row_groups))
            if max(unpacked, facts.num_rows) > allowed:
                raise source.error(f"it unpacks to more than {limits.UNPACKED_RATIO} times its size. Save it as CSV.")
            header, index_column = _columns_of(self.file.schema_arrow)
            first = next(self.file.iter_batches(100, columns=header), None)
            columns = [column.to_pylist() for column in first.columns] if first else []
        rows = [["" if value is None else str(value) for value in row] for row in zip(*columns, strict=True)]
        if not rows:
            raise source.error(NO_ROWS)
        super().__init__(source, "parquet", Layout(",", "", [], header, 1, len(header), rows), (), options)
        self._titles, self.index_column = header, index_column

    def scan(self, wanted: Selection) -> Scan:
        self.blocks = self._blocks(wanted)
        if wanted.weight is not None and "string" not in str(self.file.schema_arrow.types[wanted.weight]):
            self.options = self.options.replace(decimal="point")  # That is how pyarrow spells numbers.
        return super().scan(wanted)

    def whole_rows(self) -> Iterable[tuple[int, Sequence[Any]]]:
        with _damage_reported(self.source):
            columns = [column.to_pylist() for column in self.file.read(self._titles).columns]
        return enumerate(zip(*columns, strict=True), 1)

    def _blocks(self, wanted: Selection) -> Iterator[bytes]:
        """The table as CSV without a header. Unused columns are empty, so that the others keep their positions."""
        import pyarrow
        import pyarrow.csv

        titles = self._titles
        used = [title for column, title in enumerate(titles) if column in (*wanted.ids, *wanted.labels, wanted.weight)]
        with _damage_reported(self.source):
            for batch in self.file.iter_batches(columns=used):
                for title in (titles[column] for column in wanted.labels):
                    if pyarrow.types.is_nested(batch[title].type):
                        batch = _row_for_each_item(batch, title)
                empty = pyarrow.nulls(len(batch), pyarrow.string())
                table = pyarrow.table([_as_text(batch[title]) if title in used else empty for title in titles], titles)
                text = io.BytesIO()
                pyarrow.csv.write_csv(table, text, pyarrow.csv.WriteOptions(include_header=False))
                yield composed_utf8(text.getvalue())


def _columns_of(schema: Any) -> tuple[list[str], int | None]:
    """The titles, and the position of pandas' index. An unnamed index that only counts rows is left out."""
    import pyarrow

    titles: list[str] = schema.names
    indexes = [name for name in (schema.pandas_metadata or {}).get("index_columns", ()) if name in titles]
    if indexes != titles[-1:]:
        return titles, None
    if titles[-1] == "__index_level_0__" and pyarrow.types.is_integer(schema.types[-1]) and len(titles) > 2:
        return titles[:-1], None
    return titles, len(titles) - 1


def _as_text(column: Any) -> Any:
    """One missing value makes pandas store whole numbers as floats, and a long id must not come out as 1.2e+10."""
    import pyarrow

    if pyarrow.types.is_floating(column.type):
        with suppress(pyarrow.ArrowInvalid):
            column = column.cast(pyarrow.int64())
    return column.cast(pyarrow.string())


def _row_for_each_item(batch: Any, title: str) -> Any:
    """Repeat each row for each item of its list. A row with an empty list stays, without a label."""
    import pyarrow
    from pyarrow import compute

    lists = batch[title]
    has_items = compute.greater(compute.list_value_length(lists), 0).fill_null(False)
    lists = compute.if_else(has_items, lists, pyarrow.scalar([None], lists.type))
    repeated = batch.drop_columns([title]).take(compute.list_parent_indices(lists))
    return repeated.append_column(title, compute.list_flatten(lists))


def _damage_reported(source: Source) -> AbstractContextManager[None]:
    import pyarrow

    kinds = pyarrow.ArrowException, OSError, ValueError, KeyError, OverflowError
    return damage_reported(
        source.error, "it cannot be read as a Parquet table ({}). Write it again, or as CSV.", *kinds
    )
