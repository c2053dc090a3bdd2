"""The options that say how a graph is read."""

from __future__ import annotations

import codecs
from collections.abc import Hashable
from typing import Any

from grami.declare import Options, one_of, option, real_number, switch, unchanged
from grami.errors import OptionError
from grami.io.formats import FORMATS


def _column(value: Any) -> Hashable:
    if not isinstance(value, Hashable):
        raise ValueError("give one name, or a number from 1")
    return value


def _encoding(value: Any) -> str:
    try:
        b"\0\0\0\0".decode(value, "ignore")
    except (LookupError, UnicodeError):
        raise ValueError("give the name of a text encoding, such as utf-8, cp1252 or shift-jis") from None
    return codecs.lookup(value).name


class ReadOptions(Options):
    """How to read a graph. A column is a name, in any letter case, or a number from 1."""

    directed: bool | None = option(None, switch, "read each edge as an arc from its first node to its second")
    undirected: bool = option(False, switch, "ignore the direction that the file declares")
    ignore_edge_labels: bool = option(False, switch, "treat all edges as alike")
    nodes: Any = option(None, unchanged, "a table that gives the nodes their labels", "TABLE")
    node_id: Hashable = option(None, _column, "the node table's id column (default: id, or the first)", "COL")
    node_label: Hashable = option(None, _column, "the column or attribute of node labels (default: label)", "COL")
    edge_label: Hashable = option(None, _column, "the column or attribute of edge labels (default: label)", "COL")
    weight: Hashable = option(None, _column, "the column or attribute of edge weights (default: weight)", "COL")
    min_weight: float | None = option(None, real_number(), "drop the edges that weigh less than this", "X")
    input_format: str | None = option(
        None, one_of(*FORMATS), f"one of {', '.join(FORMATS)} (default: by content and name)", "F"
    )
    encoding: str | None = option(None, _encoding, "the text encoding of the input files (default: detected)", "E")

    def check(self) -> None:
        if self.directed and self.undirected:
            raise OptionError("--directed and --undirected contradict each other. Give one of them.")
        if self.node_id is not None and self.nodes is None:
            raise OptionError("--node-id names a column of the node table. Give that table with --nodes.")

    @property
    def direction(self) -> bool | None:
        """Whether the graph is to be directed; None leaves that to the input."""
        return False if self.undirected else self.directed
