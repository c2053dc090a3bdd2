"""Tables with a row for each edge: CSV, TSV, SNAP, Gephi, STRING, BioGRID, PSI-MITAB, workbooks and frames."""

from __future__ import annotations

import re
from array import array
from collections.abc import Hashable
from typing import Any

from grami.graph.draft import Draft
from grami.graph.records import Records, as_weight, draft_records
from grami.io.edge_columns import MITAB, Database, database_of, edge_judge, titled_ends
from grami.io.layout import is_number
from grami.io.options import ReadOptions
from grami.io.source import Source
from grami.io.table import Scan, Selection, Table, TextTable, folded, open_table

_SHEETS = ("edges", "links", "edge list", "edgelist", "connections", "interactions")
_DIRECTIONS = {"directed", "undirected", "mutual"}


def read(source: Source, options: ReadOptions) -> Draft:
    """Read an edge list from a file."""
    table = open_table(source, edge_judge(options), options, _SHEETS)
    assert isinstance(table, TextTable)
    draft = draft_table(table, options)
    if table.layout.unsure and draft.format != MITAB.name:
        shown = " ".join(table.rows[0])[:60]
        table.source.advise(
            f"line {table.layout.first_line}: {shown!r} was read as an edge. If it is a header, give --header yes."
        )
    if table.kind == "table" and options.direction is None and source.opening.startswith(b"# Directed graph"):
        source.advise("line 1: the comment calls the graph directed. To read it so, give --directed.")
    return draft


def draft_table(table: Table, options: ReadOptions) -> Draft:
    """Choose a table's columns and read them."""
    database = database_of(table.header, table.rows[0] if table.rows else []) or Database(table.kind)
    ends = _ends(table, options)
    if table.width == 3 and table.header is None and {cell[0] + cell[-1] for cell in table.sample(2)} == {"{}"}:
        return _with_dictionaries(table, table.scan(Selection(ends, [2])), options)
    label = _column(table, options.edge_label, "--edge-label", "label")
    weight = _column(table, options.weight, "--weight", "weight", database.weight)
    if weight is None and table.header is None and table.width == 3 and 2 not in (label, *ends):
        weight = 2 if all(map(is_number, table.sample(2))) else None
    if options.edge_label is None and label in ends:
        label = None
    kind = _direction_column(table)

    # MITAB wraps its scores in text, so they are read as labels are.
    wrapped = weight if database is MITAB else None
    texts = [column for column in (label, kind, wrapped) if column is not None]
    scan = table.scan(Selection(ends, texts, None if database is MITAB else weight, database.no_id))
    columns = dict(zip(texts, scan.labels, strict=True))

    draft = Draft(database.name)
    draft.ids, draft.weights, draft.dropped = scan.ids, scan.weights, scan.skipped
    draft.edge_labels, codes = ([None], array("I", [0]) * len(scan.id_codes[0])) if label is None else columns[label]
    draft.edges = (*scan.id_codes, codes)
    if wrapped is not None:
        scores = [_mitab_score(text) for text in columns[wrapped][0]]
        draft.weights = array("d", map(scores.__getitem__, columns[wrapped][1]))
    if kind is not None and options.direction is None:
        _apply_directions(table, draft, *columns[kind])
    if database is MITAB and label is not None:
        _split_mitab_labels(draft)

    roles = {"source": ends[0], "target": ends[1], "edge label": label, "direction": kind}
    roles["weight"] = None if draft.weights is None else weight
    if table.header or table.width > 2:
        draft.columns = {role: table.title(column) for role, column in roles.items() if column is not None}
    if label is None and database.name == table.kind and not options.ignore_edge_labels:
        _advise_of_unused(table, draft, {*roles.values()})
    return draft


def _column(table: Table, given: Hashable, flag: str, *defaults: str | None) -> int | None:
    if given is not None:
        return table.column(given, flag)
    found = (table.find(title) for title in defaults if title)
    return next((column for column in found if column is not None), None)


def _ends(table: Table, options: ReadOptions) -> list[int]:
    source = _column(table, options.edge_source, "--edge-source")
    target = _column(table, options.edge_target, "--edge-target")
    usual = list(titled_ends(table.header or ()) or ())
    if not usual:
        if source is None and target is None:
            _refuse_matrix(table)
        taken = [table.column(name, "") for name in (options.edge_label, options.weight) if _has(table, name)]
        free = [column for column in table.filled_columns() if column not in taken and not table.is_row_number(column)]
        if len(free) > 2 and table.header and _numbers_the_rows(table, free[0]):
            del free[0]
        usual = free
    others = [column for column in usual if column not in (source, target)]
    if [source, target].count(None) > len(others) or (source is not None and source == target):
        problem = (
            f"an edge needs two columns, and the first row is {' '.join(table.rows[0] if table.rows else [])[:60]!r}. "
            "Check --edge-source and --edge-target, or give the right --delimiter or --input-format."
        )
        if isinstance(table, TextTable):
            raise table.source.error(problem, table.layout.first_line)
        raise table.error(problem)
    return [others.pop(0) if column is None else column for column in (source, target)]


def _has(table: Table, name: Hashable) -> bool:
    if name is None:
        return False
    return table.find(name) is not None or (str(name).isdecimal() and 1 <= float(str(name)) <= table.width)


def _numbers_the_rows(table: Table, column: int) -> bool:
    """Whether a column is the id of each edge, as opposed to that of a node."""
    cells = table.sample(column)
    titled = re.fullmatch(r"(edge|row|link|interaction)?[ _]?(id|index|no\.?)|", folded(table.title(column)))
    return bool(titled) and len(set(cells)) == len(cells)


def _refuse_matrix(table: Table) -> None:
    """The first two columns of an adjacency matrix would pass for edges."""
    if table.width < 3 or len(table.rows) < 2:
        return
    rows = [list(map(str, table.header)), *table.rows] if table.header else table.rows
    names = [cells[0] for cells in rows[1:]]
    square = len(rows) == table.width or (table.width > 50 and len(rows) < table.width)
    named = len(names) > 1 and rows[0][1 : len(names) + 1] == names and square
    bare = len(table.rows) == table.width or (table.width > 50 and square)
    binary = {cell.removesuffix(".0") for cells in table.rows for cell in cells} <= {"0", "1"}
    if (named and all(is_number(cell) for cells in rows[1:] for cell in cells[1:] if cell)) or (bare and binary):
        raise table.error(
            "this looks like an adjacency matrix, and an edge list has a row for each edge. Convert it, as with "
            "networkx.from_pandas_adjacency, or name the columns with --edge-source and --edge-target."
        )


def _direction_column(table: Table) -> int | None:
    """Gephi's column Type, which says Directed or Undirected."""
    columns = (column for column, title in enumerate(table.header or ()) if folded(title) == "type")
    return next((at for at in columns if table.sample(at) and set(map(folded, table.sample(at))) <= _DIRECTIONS), None)


def _apply_directions(table: Table, draft: Draft, kinds: Any, codes: Any) -> None:
    for kind in kinds:
        if kind is not None and folded(kind) not in _DIRECTIONS:
            raise table.error(f"the type {kind!r} is no direction. Correct it, or give --directed or --undirected.")
    two_way = [kind is not None and folded(kind) != "directed" for kind in kinds]
    draft.directed = any(folded(kind) == "directed" for kind in kinds)
    if draft.directed and any(two_way):
        import numpy as np

        from grami.graph.rows import add_reverse_arcs

        add_reverse_arcs(draft, np.array(two_way)[np.asarray(codes)])


def _mitab_score(cell: Any) -> float:
    """The MI score among `author score:3|intact-miscore:0.56`, or else the first score."""
    scores = sorted(str(cell).split("|"), key=lambda score: "miscore" not in score)
    return as_weight(scores[0].rpartition(":")[2].partition("(")[0])


def _split_mitab_labels(draft: Draft) -> None:
    from grami.graph.rows import pick_edge_rows, spread

    label_sets = ([None] if cell in (None, "-") else dict.fromkeys(str(cell).split("|")) for cell in draft.edge_labels)
    rows, draft.edge_labels, codes = spread(label_sets, draft.edges[2])
    pick_edge_rows(draft, rows)
    draft.edges = (*draft.edges[:2], codes)


def _with_dictionaries(table: Table, scan: Scan, options: ReadOptions) -> Draft:
    """NetworkX's edge lists, whose lines end in a dictionary of attributes."""
    from ast import literal_eval

    ((texts, codes),) = scan.labels
    attributes = []
    for text in texts:
        try:
            # NumPy's scalars print as np.float64(0.5).
            attributes.append(dict(literal_eval(re.sub(r"\bnp\.\w+(?=\()", "", str(text or {})[:10_000]))))
        except (ValueError, TypeError, SyntaxError, MemoryError, RecursionError):
            raise table.error(
                f"{str(text)[:60]!r} is no dictionary of plain values. Write it with data=False."
            ) from None
    ids = list(scan.ids)
    rows = zip(*scan.id_codes, codes, strict=True)
    edges = [(ids[source], ids[target], attributes[code]) for source, target, code in rows]
    records = Records([(node, {}) for node in ids], edges, directed=False)
    draft = draft_records(table.kind, [records], options.attributes(), collection=False)
    draft.dropped = scan.skipped
    return draft


def _advise_of_unused(table: Table, draft: Draft, used: set[int | None]) -> None:
    """Point out a column that looks like edge labels: words, which repeat."""
    for column in range(min(table.width, 50)):
        cells = table.sample(column)
        if column not in used and len(set(cells)) < len(cells) * 0.6 and not any(map(is_number, cells)):
            title = table.title(column)
            draft.advice.append(
                f"The column {title!r} was not read. To label the edges by it, give --edge-label {title!r}."
            )
            return
