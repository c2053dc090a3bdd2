"""Parquet files, through pyarrow. The wanted columns go to the table reader as text, a batch at a time."""

from __future__ import annotations

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from grami.errors import InputError
from grami.io import limits
from grami.io.layout import Layout
from grami.io.options import ReadOptions
from grami.io.source import Source
from grami.io.table import Scan, Selection, TextTable


class ParquetTable(TextTable):
    """In messages, a line is a row's number from 1. A label column that holds lists gives several labels."""

    def __init__(self, source: Source, options: ReadOptions) -> None:
        try:
            import pyarrow.parquet
        except ImportError:
            raise source.error("reading Parquet needs pyarrow. Install it with: pip install 'grami[parquet]'") from None
        file = source.seekable()
        allowed = limits.UNPACKED_FREE_BYTES + limits.UNPACKED_RATIO * file.seek(0, io.SEEK_END)
        with _damage_reported(source):
            self.file = pyarrow.parquet.ParquetFile(file)
            facts = self.file.metadata
            unpacked = sum(facts.row_group(group).total_byte_size for group in range(facts.num_row_groups))
            if max(unpacked, facts.num_rows) > allowed:
                raise source.error(f"it unpacks to more than {limits.UNPACKED_RATIO} times its size. Save it as CSV.")
            header = self.file.schema_arrow.names
            first = next(self.file.iter_batches(100), None)
            columns = [column.to_pylist() for column in first.columns] if first else []
        rows = [["" if value is None else str(value) for value in row] for row in zip(*columns, strict=True)]
        if not rows:
            raise source.error("the table is empty: it has no row of data.")
        layout = Layout(",", "", [], header, 1, len(header), rows)
        super().__init__(source, "parquet", layout, (), options.replace(decimal="point"))

    def scan(self, wanted: Selection) -> Scan:
        self.blocks = self._blocks(wanted)
        return super().scan(wanted)

    def _blocks(self, wanted: Selection) -> Iterator[bytes]:
        import pyarrow
        import pyarrow.compute
        import pyarrow.csv

        used = {*wanted.ids, *wanted.labels, wanted.weight}
        titles = self.file.schema_arrow.names
        with _damage_reported(self.source):
            for batch in self.file.iter_batches(columns=[title for at, title in enumerate(titles) if at in used]):
                for title in (titles[column] for column in wanted.labels):
                    if pyarrow.types.is_nested(batch[title].type):
                        batch = _row_for_each_item(batch, title)
                # Unused columns stay as empty cells, so that the others keep their positions.
                empty = pyarrow.nulls(len(batch), pyarrow.string())
                columns = [
                    batch[title].cast(pyarrow.string()) if at in used else empty for at, title in enumerate(titles)
                ]
                text = io.BytesIO()
                pyarrow.csv.write_csv(
                    pyarrow.table(columns, titles), text, pyarrow.csv.WriteOptions(include_header=False)
                )
                yield text.getvalue()


def _row_for_each_item(batch: Any, title: str) -> Any:
    """Repeat each row for each item of its list. A row with an empty list stays, without a label."""
    import pyarrow
    from pyarrow import compute

    lists = batch[title]
    has_items = compute.greater(compute.list_value_length(lists), 0).fill_null(False)
    lists = compute.if_else(has_items, lists, pyarrow.scalar([None], lists.type))
    repeated = batch.drop_columns([title]).take(compute.list_parent_indices(lists))
    return repeated.append_column(title, compute.list_flatten(lists))


@contextmanager
def _damage_reported(source: Source) -> Iterator[None]:
    import pyarrow

    try:
        yield
    except InputError:
        raise
    except (pyarrow.ArrowException, OSError, ValueError, KeyError, OverflowError) as error:
        raise source.error(f"it cannot be read as a Parquet table ({error}). Write it again, or as CSV.") from None
