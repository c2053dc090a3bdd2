"""Tells from a table's header which columns hold the ends of its edges, and which database wrote it."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from grami.io.layout import Cells, Judge, is_number
from grami.io.options import ReadOptions
from grami.io.table import folded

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
    for prefix in ("officialsymbolinteractor", "officialsymbol"):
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


def database_of(header: Sequence[Hashable] | None, first_row: Cells) -> Database | None:
    """The database whose layout this is."""
    titles = {_squeezed(title) for title in header or ()}
    if titles & {"officialsymbolinteractora", "officialsymbola"}:
        return BIOGRID
    if "combinedscore" in titles and titles & {"protein1", "node1"}:
        return STRING
    if titles & {"idinteractora", "idsinteractora"} or (len(first_row) >= 15 and "MI:" in "".join(first_row[6:13])):
        return MITAB
    return None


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
        known = {"weight", "label", "type", "score", "interaction", "relation"} & set(map(folded, cells[1:]))
        return marked or bool(known) or titled_ends(cells) is not None or (first, second) == ("u", "v")

    return Judge(is_header, is_data, is_likely_header, options.header)


def _shape(cell: str) -> str:
    """What ids of one scheme share: YAL001C and YBR160W have one shape, and gene1 another."""
    return re.sub(r"\d+", "0", re.sub("[A-Z]", "A", cell))
