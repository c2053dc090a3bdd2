"""Tells which columns of a table hold the ends of its edges, and which database wrote it."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from grami.io.layout import Cells, Judge, is_number
from grami.io.options import ReadOptions
from grami.io.table import Table, folded

# Words that name an edge's two ends, alone or at the start or end of a title, as in FromNodeId or gene_source.
_END_WORDS = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("source", "destination"),
    ("origin", "destination"),
    ("start", "end"),
    ("head", "tail"),
    ("subject", "object"),
    ("parent", "child"),
    ("bait", "prey"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("follower", "followee"),
    ("ego", "alter"),
    ("regulator", "target"),
    ("tf", "target"),
)
_END_MARKS = (("1", "2"), ("a", "b"), ("x", "y"), ("i", "j"), ("u", "v"))
_NODE_NOUNS = "node|vertex|id$|name|protein|gene|symbol|interactor|user|person|actor|author|entity|item"
_BIOGRID_ENDS = ("officialsymbolinteractor", "officialsymbol")
_MITAB_ENDS = ("idinteractor", "idsinteractor", "uniqueidentifierforinteractor")
_ATTRIBUTE_TITLES = {"weight", "label", "type", "score", "interaction", "relation", "relationship", "predicate"}
_SIF_TYPES = r"pp|pd|pr|rc|cr|gl|pm|mp|interacts([ _-]with)?|activates|inhibits|binds|controls-.*|in-complex-with"


class Database(NamedTuple):
    """A database's tables: its name, the column of weights, and what it writes for an unknown id."""

    name: str
    weight: str | None = None
    no_id: str = ""


BIOGRID = Database("biogrid", no_id="-")
MITAB = Database("mitab", no_id="-")
STRING = Database("string", weight="combined_score")


def _squeezed(title: Hashable) -> str:
    return re.sub(r"[\W_]", "", str(title).casefold())


def titled_ends(header: Sequence[Hashable]) -> tuple[int, int] | None:
    """The first two columns whose titles name an edge's ends, such as source and target, or protein1 and protein2."""
    titles = [_squeezed(title) for title in header[:200]]
    for prefix in (*_BIOGRID_ENDS, *_MITAB_ENDS):
        if prefix + "a" in titles and prefix + "b" in titles:
            return titles.index(prefix + "a"), titles.index(prefix + "b")
    found = []
    for column, title in enumerate(titles):
        partners = [second + title.removeprefix(first) for first, second in _END_WORDS if title.startswith(first)]
        partners += [title.removesuffix(first) + second for first, second in _END_WORDS if title.endswith(first)]
        if re.search(_NODE_NOUNS, title[:-1]):
            partners += [title[:-1] + second for first, second in _END_MARKS if title.endswith(first)]
        # Past the first columns, start and end are more often times than nodes.
        if column < 2 or not re.search("start|date|time|year", title):
            found += [(column, titles.index(partner)) for partner in partners if partner in titles]
    plain = [ends for ends in found if titles[ends[0]] == "source"]
    return next(iter(plain + found), None)


def choose_ends(table: Table, options: ReadOptions) -> list[int]:
    """The source and target columns: as the user says, or as their titles say, or else the first that could be."""
    source = table.optional_column(options.edge_source, "--edge-source")
    target = table.optional_column(options.edge_target, "--edge-target")
    usual = list(titled_ends(table.header or ()) or ())
    if not usual:
        if source is None and target is None:
            _refuse_matrix(table)
            _refuse_neighbour_lists(table, options)
        usual = _untitled_ends(table, options)
    others = [column for column in usual if column not in (source, target)]
    if [source, target].count(None) > len(others) or (source is not None and source == target):
        raise table.error(
            f"an edge needs two columns, and the first row is {' '.join(table.rows[0] if table.rows else [])[:60]!r}. "
            "Check --edge-source and --edge-target, or give the right --delimiter or --input-format.",
            about_first_row=True,
        )
    return [others.pop(0) if column is None else column for column in (source, target)]


def _untitled_ends(table: Table, options: ReadOptions) -> list[int]:
    taken = table.optional_column(options.edge_label, "--edge-label"), table.optional_column(options.weight, "--weight")
    free = [column for column in table.filled_columns() if column not in taken and not table.is_row_number(column)]
    if free == [0, 1, 2] and are_triples(table.rows):
        return [0, 2]
    plausible = [column for column in free if folded(table.title(column)) not in _ATTRIBUTE_TITLES]
    if len(plausible) > 2 and _numbers_the_edges(table, *plausible[:3]):
        return plausible[1:]
    return plausible if len(plausible) > 1 else free


def _numbers_the_edges(table: Table, column: int, *following: int) -> bool:
    """Whether a column holds the id of each edge, and the next two hold its nodes."""
    cells, (sources, targets) = table.sample(column), map(table.sample, following)
    titled = re.fullmatch(r"(edge|row|link|interaction)? ?(id|index|no\.?)", folded(table.title(column)))
    return bool(titled) and len(set(cells)) == len(cells) and not set(sources).isdisjoint(targets)


def _refuse_matrix(table: Table) -> None:
    """The first two columns of an adjacency matrix would pass for edges."""
    if table.width < 3 or len(table.rows) < 2:
        return
    header, rows = (list(map(str, table.header)), table.rows) if table.header else (table.rows[0], table.rows[1:])
    names = [cells[0] for cells in rows]
    entries = (cell for cells in rows for cell in cells[1:] if cell)
    named = len(names) > 1 and header[1 : len(names) + 1] == names and all(map(is_number, entries))
    square = len(table.rows) == table.width or table.width > 50
    if named or (square and {cell.removesuffix(".0") for cells in table.rows for cell in cells} <= {"0", "1"}):
        raise table.error(
            "this looks like an adjacency matrix, and an edge list has a row for each edge. Convert it, as with "
            "networkx.from_pandas_adjacency, or name the columns with --edge-source and --edge-target."
        )


def _refuse_neighbour_lists(table: Table, options: ReadOptions) -> None:
    """Rows of uneven length whose further cells are nodes too would lose all but their first edge."""
    if table.header or options.edge_label is not None or options.weight is not None:
        return
    rows = [[cell for cell in cells if cell] for cells in table.rows]
    nodes, further = {cell for cells in rows for cell in cells[:2]}, [cell for cells in rows for cell in cells[2:]]
    if len({len(cells) for cells in rows} - {1}) > 1 and sum(cell in nodes for cell in further) > len(further) / 2:
        raise table.error(
            "the rows differ in length and go on with more nodes, as in lists of neighbours. Write a row for each "
            "edge or, if the third column is something else, say so with --weight 3 or --edge-label 3."
        )


def are_triples(rows: Sequence[Cells]) -> bool:
    """Whether the second column holds types of interaction: a few words that are no nodes, between shared nodes."""
    if not rows or any(len(cells) < 3 for cells in rows):
        return False
    types = [cells[1] for cells in rows]
    sources, targets = {cells[0] for cells in rows}, {cell for cells in rows for cell in cells[2:]}
    if all(re.fullmatch(_SIF_TYPES, kind) for kind in types):
        return True
    words = not any(not kind or is_number(kind) for kind in types) and not any(map(is_number, targets))
    apart = (sources | targets).isdisjoint(types) and not sources.isdisjoint(targets)
    return words and apart and types.count(types[0]) > 1 and len(set(types)) <= len(types) / 2


def database_of(header: Sequence[Hashable] | None, first_row: Cells) -> Database | None:
    """The database whose layout this is."""
    titles = {_squeezed(title) for title in header or ()}
    if any(prefix + "a" in titles for prefix in _BIOGRID_ENDS):
        return BIOGRID
    if "combinedscore" in titles and titles & {"protein1", "node1"}:
        return STRING
    has_mi_terms = len(first_row) >= 15 and "MI:" in "".join(first_row[6:13])
    return MITAB if has_mi_terms or any(prefix + "a" in titles for prefix in _MITAB_ENDS) else None


def edge_judge(options: ReadOptions) -> Judge:
    """How to tell an edge list's header from its data."""
    named = (options.edge_source, options.edge_target, options.edge_label, options.weight)
    titles = {folded(name) for name in named if name is not None and not str(name).isdecimal()}

    def is_header(cells: Cells) -> bool:
        if titles and titles <= set(map(folded, cells)):
            return True
        ends = titled_ends(cells)
        # Nodes too can be called node1 and node2, so that takes a look at the other rows.
        return ends is not None and not cells[ends[0]][-1].isdigit()

    def is_data(cells: Cells, others: Sequence[Cells]) -> bool:
        ends = [cell for cell in cells if cell][:2]
        below = {cell for row in others if row != cells for cell in [cell for cell in row if cell][:2]}
        if len(ends) == 2 and (all(map(is_number, ends)) or not below.isdisjoint(ends)):
            return True
        shapes = {_shape(cell) for cell in below}
        return all(any(map(str.isdigit, end)) and _shape(end) in shapes for end in ends)

    def is_likely_header(cells: Cells) -> bool:
        first, second = (*map(_squeezed, cells[:2]), "")[:2]
        marked = len(first) > 2 and first[:-1] == second[:-1] and (first[-1], second[-1]) in _END_MARKS
        known = _ATTRIBUTE_TITLES & set(map(folded, cells[1:]))
        return marked or bool(known) or titled_ends(cells) is not None or (first, second) == ("u", "v")

    return Judge(is_header, is_data, is_likely_header, options.header)


def _shape(cell: str) -> str:
    """What ids of one scheme share: YAL001C and YBR160W have one shape, and gene1 another."""
    return re.sub(r"\d+", "0", re.sub("[A-Z]", "A", cell))
