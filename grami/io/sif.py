"""Cytoscape's simple interaction format: a node, the interaction's type, and one or more partners."""

from __future__ import annotations

import re
from array import array

from grami._kernel.parse import split_rows
from grami.graph.draft import Draft
from grami.graph.graph import Label
from grami.io.edge_columns import are_triples
from grami.io.options import ReadOptions
from grami.io.source import Source

_TYPE_TITLES = r"(interaction|relation(ship)?|edge)?[ _]?(type)?|predicate"


def _delimiter(opening: bytes) -> str:
    """As in Cytoscape: tabs if there are any, and then names may hold spaces."""
    return "\t" if re.search(rb"(?m)^[ \t]*+[^#\s][^\t\n]*+\t[ \t]*+\S", opening) else " "


def looks_like_sif(opening: bytes) -> bool:
    """Whether the start of a file lists interactions, with no header."""
    rows = [cells for _, cells in split_rows(opening, _delimiter(opening), "#%", 1)[:500] if len(cells) > 1]
    return are_triples(rows) and not any(cells[0].endswith((",", ";")) for cells in rows)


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
            if len(words) == 2 or (len(words) == 1 and are_triples([words[0].split()])):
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
