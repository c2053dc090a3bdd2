"""The .lg format of GraMi, gSpan, T-FSM and their kin. The kernel parses the lines."""

from __future__ import annotations

from array import array
from collections.abc import Iterable

from grami._kernel.parse import LgParser
from grami.errors import InputError, printable
from grami.graph.draft import Draft
from grami.graph.graph import Members
from grami.graph.texts import Texts


def read(name: str, blocks: Iterable[bytes]) -> Draft:
    """Read one graph, or a collection if there are several `t` lines."""
    parser = LgParser()
    try:
        for block in blocks:
            parser.feed(block)
        ids, node_labels, edge_labels, labelling, edges, headers = parser.finish()
    except ValueError as error:
        raise InputError(printable(f"{name}, {error}")) from None
    draft = Draft("lg")
    draft.ids, draft.labelling, draft.edges = Texts(*ids), labelling, edges
    draft.node_labels, draft.edge_labels = [None, *Texts(*node_labels)], [None, *Texts(*edge_labels)]
    if len(headers) > 1:
        names = [_name(header, position) for position, (_, _, header) in enumerate(headers)]
        draft.members = Members(names, memoryview(array("I", [*(first for first, _, _ in headers), len(draft.ids)])))
    return draft


def _name(header: str, position: int) -> str:
    """The name in `t # NAME ...` or `t NAME`. `t NODES EDGES` has none, so its position stands in."""
    words = header.replace("#", " ", 1).split()
    return words[0] if words and ("#" in header or len(words) == 1) else str(position)
