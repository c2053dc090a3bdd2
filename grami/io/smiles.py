"""SMILES: a molecule a line, or a table with a column of them. The other columns become properties of the graphs."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any

from grami._kernel.parse import split_rows
from grami.graph.draft import Draft
from grami.graph.records import is_missing
from grami.io.layout import Judge
from grami.io.molecules import Entry, draft_molecules
from grami.io.options import ReadOptions
from grami.io.signs import is_smiles_title, looks_like_smiles, smiles_lead
from grami.io.source import Source
from grami.io.table import Table, TextTable, folded, open_table
from grami.patterns.smarts import rdkit_chem

_NAME_TITLE = re.compile(r"(?:(?:mol(?:ecule)?|compound|cmpd|chembl|zinc|pubchem)[ _]?)*(?:c?id|name|title)")
_Row = tuple[int, Sequence[Any]]


def read(source: Source, options: ReadOptions) -> Draft:
    """Read the molecules of a text file, or of a workbook."""
    rdkit_chem("Reading SMILES")
    is_text = not source.head.startswith((b"PK\3\4", b"PAR1"))
    if is_text and not options.header and options.delimiter in (None, " ") and smiles_lead(source):
        return _draft(_lines(source), ["smiles", "name"], 0, source.name, "line")
    judge = Judge(
        is_header=lambda cells: any(map(is_smiles_title, cells)),
        is_data=lambda cells, _: any(map(looks_like_smiles, cells)),
        is_likely_header=lambda cells: len(cells) > 1,
        header=options.header,
    )
    return draft_smiles_table(open_table(source, judge, options, ("molecules", "compounds")))


def _lines(source: Source) -> Iterator[_Row]:
    """The lines of a .smi file: the SMILES, and after a blank its name. Tabs part further columns."""
    for line, text in source.lines():
        words = text.split(None, 1)
        if words and not words[0].startswith("#"):
            # ChemAxon's extension between bars holds nothing that is read here.
            rest = re.sub(r"^\|[^|]*\|\s*", "", words[1]) if words[1:] else ""
            yield line, [words[0], *map(str.strip, rest.split("\t"))]


def _smiles_column(table: Table) -> int | None:
    """The column whose title says that it holds SMILES: the plainest, if there are several."""
    titled = [column for column, title in enumerate(table.header or ()) if is_smiles_title(str(title))]
    return min(titled, key=lambda column: folded(table.title(column)) != "smiles", default=None)


def draft_smiles_table(table: Table) -> Draft:
    """Read a table's molecules. Without a telling title, they are in the column that looks most like SMILES."""
    if table.header is None and any(map(is_smiles_title, table.rows[0])):  # Seen as an edge list, it had no header.
        table.header = table.rows[0]
    column = _smiles_column(table)
    if column is None:
        column = max(range(table.width), key=lambda each: sum(map(looks_like_smiles, table.sample(each))))
    titles = [table.title(each) for each in range(table.width)]
    unit = "line" if table.kind in ("table", "excel") else "row"
    draft = _draft(_rows(table), titles, column, table.name, unit)
    draft.columns["molecule"] = titles[column]
    return draft


def _rows(table: Table) -> Iterable[_Row]:
    if table.kind == "parquet":
        return enumerate(zip(*table.file.read().to_pydict().values(), strict=True), 1)  # type: ignore[attr-defined]
    if not isinstance(table, TextTable):
        return enumerate(zip(*table.columns, strict=True))  # type: ignore[attr-defined]
    layout = table.layout
    # A quoted cell may span lines, and so blocks.
    rows = split_rows(b"".join(table.blocks), layout.delimiter, layout.comments, 1)
    for line, cells in rows:
        if line >= layout.first_line and any(cells[layout.width :]) and layout.header:
            problem = "the row has more cells than the header. Put quotes around a cell that holds the delimiter."
            raise table.source.error(problem, line)
    return ((line, cells) for line, cells in rows if line >= layout.first_line and cells != table.header)


def _draft(rows: Iterable[_Row], titles: Sequence[str], column: int, origin: str, unit: str) -> Draft:
    chem = rdkit_chem("Reading SMILES")
    settings = chem.SmilesParserParams()
    settings.sanitize = settings.removeHs = settings.parseName = False
    naming = next((title for title in titles if _NAME_TITLE.fullmatch(folded(title))), "")

    def parse(text: object) -> Any:
        # RDKit would stop quietly at a character that is not ASCII, and keep the atoms before it.
        return chem.MolFromSmiles(text.strip(), settings) if isinstance(text, str) and text.isascii() else None

    def entry(place: int, cells: Sequence[Any]) -> Entry:
        values: dict[str, Hashable] = {
            titles[at] if at < len(titles) else str(at + 1): cell
            for at, cell in enumerate(cells)
            if not is_missing(cell) and not (isinstance(cell, str) and not cell)
        }
        return Entry(place, partial(parse, cells[column] if column < len(cells) else None), values.get(naming), values)

    return draft_molecules("smiles", (entry(*row) for row in rows), origin, unit)
