"""Cytoscape's simple interaction format: a node, the interaction's type, and one or more partners."""

from __future__ import annotations

import re
from array import array

from grami._kernel.parse import split_rows
from grami.graph.draft import Draft
from grami.graph.graph import Label
from grami.io.layout import is_number
from grami.io.options import ReadOptions
from grami.io.source import Source

_TYPES = (
    r"pp|pd|pr|rc|cr|gl|pm|mp|(inter)?acts([ _-]with)?|activates|inhibits|binds|regulates|controls-.*|in-complex-with"
)
_TYPE_TITLES = r"(interaction|relation(ship)?|edge)?[ _]?(type)?|predicate"


def _delimiter(opening: bytes) -> str:
    """As in Cytoscape: tabs if there are any, and then names may hold spaces."""
    return "\t" if re.search(rb"(?m)^[ \t]*+[^#\s][^\t\n]*+\t[ \t]*+\S", opening) else " "


def looks_like_sif(opening: bytes) -> bool:
    """Whether the second column holds a few words that are no nodes, between columns that share nodes."""
    rows = [cells for _, cells in split_rows(opening, _delimiter(opening), "#%", 1)[:500] if len(cells) > 1]
    if not rows or any(len(cells) < 3 or cells[0][-1:] in ",;" for cells in rows):
        return False
    types = [cells[1] for cells in rows]
    sources, targets = {cells[0] for cells in rows}, {cell for cells in rows for cell in cells[2:]}
    if all(re.fullmatch(_TYPES, kind) for kind in types):
        return True
    words = not any(not kind or is_number(kind) for kind in types) and not any(map(is_number, targets - sources))
    apart = (sources | targets).isdisjoint(types) and not sources.isdisjoint(targets)
    return words and apart and types.count(types[0]) > 1 and len(set(types)) <= len(types) / 2


def read(source: Source, options: ReadOptions) -> Draft:
    """Read the interactions, undirected, with their types as edge labels. A line with one name is a lone node."""
    draft, delimiter = Draft("sif"), options.delimiter or _delimiter(source.opening)
    ids: dict[str, int] = {}
    types: dict[Label, int] = {}
    sources, targets, codes = array("I"), array("I"), array("I")
    for first_line, block in source.blocks():
        for line, cells in split_rows(block, delimiter, "#", first_line):
            words = [cell for cell in cells if cell]
            if (
                not ids
                and len(words) > 2
                and re.fullmatch(_TYPE_TITLES, words[1].casefold())
                and options.header is not False
            ):
                draft.dropped["title rows skipped"] = 1
                continue
            if len(words) == 2 or (
                len(words) == 1 and delimiter == "\t" and re.fullmatch(rf"\S+ ({_TYPES}) .+", words[0])
            ):
                raise source.error(
                    "an interaction needs a node, a type and a partner, parted by tabs if the file has any. For a "
                    "plain edge list, give --input-format table.",
                    line,
                )
            node = ids.setdefault(words[0], len(ids))
            for partner in words[2:]:
                sources.append(node)
                targets.append(ids.setdefault(partner, len(ids)))
                codes.append(types.setdefault(words[1], len(types)))
    draft.ids, draft.edge_labels, draft.edges = list(ids), list(types), (sources, targets, codes)
    return draft
