"""Bulk parsing, and the sorting and merging of what was parsed.

Parsers take blocks of whole lines in UTF-8, ended by line feeds. They raise ValueError("line N: problem").
"""

from array import array
from typing import TypeAlias

from typing_extensions import Buffer

_Texts: TypeAlias = tuple[memoryview, memoryview]
"""UTF-8 bytes, and the uint64 offsets at which one text ends and the next starts."""

NO_LABEL: int
"""The rank of "no label" in a recoding."""

ABSENT: int
"""The number of a text that `match_texts` did not find."""

def merge_labelling(
    node_count: int, nodes: Buffer, codes: Buffer, recode: Buffer, /
) -> tuple[memoryview, memoryview, memoryview, int]:
    """Sorted nodes and codes, the recoded label that each code stands for, and the number of nodes with a row.

    `recode` maps each raw code to its label's rank, or to NO_LABEL. If no node has a label, all get NO_LABEL.
    """

def merge_edges(
    node_count: int,
    directed: bool,
    sources: Buffer,
    targets: Buffer,
    codes: Buffer,
    weights: Buffer | None,
    recode: Buffer,
    /,
) -> tuple[tuple[memoryview, memoryview, memoryview, memoryview[float] | None], memoryview, int, int, int]:
    """Sorted rows, the recoded label of each code, and the numbers of pairs, self-loops and pairs without a label."""

def is_labelling(node_count: int, label_count: int, nodes: Buffer, codes: Buffer, /) -> bool:
    """Whether the arrays keep the promises of `Labelling`."""

def are_edges(
    starts: Buffer, label_count: int, directed: bool, pairs: int, sources: Buffer, targets: Buffer, codes: Buffer, /
) -> bool:
    """Whether the arrays keep the promises of `Edges`, and join that many pairs, each within one graph of `starts`."""

def are_offsets(text: Buffer, offsets: Buffer, /) -> bool:
    """Whether the offsets ascend from the start of the UTF-8 text to its end, and never cut a character."""

class LgParser:
    """Reads the .lg format, of one graph or many."""

    def feed(self, block: bytes, /) -> None: ...
    def finish(
        self,
    ) -> tuple[
        _Texts,
        _Texts,
        _Texts,
        tuple[memoryview, memoryview],
        tuple[memoryview, memoryview, memoryview],
        list[tuple[int, int, str]],
    ]:
        """Ids, node labels, edge labels, label rows, edge rows, and each graph's first node, line and header.

        The code 0 means no label, and any other is one more than the label's position.
        """

def count_lines(text: bytes, /) -> int:
    """The number of line feeds. Several times faster than `bytes.count`."""

def link_preorder(
    items: array[int], ends: array[int], step_up: int, /
) -> tuple[memoryview, memoryview, memoryview, memoryview, int | None]:
    """The labels, the arcs' parents and children, and each tree's first node, for trees given in preorder.

    An item is a label's code or `step_up`, and `ends` has the end of each tree's items. The last part is the first
    tree that goes on above its root, if there is one.
    """

def match_texts(
    keys: Buffer, key_offsets: Buffer, sought: Buffer, sought_offsets: Buffer, prefix: str, /
) -> tuple[memoryview, memoryview]:
    """Number the distinct keys, ignoring a prefix. Returns each key's number, and each sought text's or ABSENT."""

def number_in(text: str, /) -> float:
    """The number that a text spells with a decimal point or comma. NaN if it is none, or as doubtful as 1,234."""

def split_rows(block: bytes, delimiter: str, comments: str, first_line: int, /) -> list[tuple[int, list[str]]]:
    """The line and the trimmed cells of each row that is neither empty nor a comment. Stray quotes are kept as text."""

_Evidence: TypeAlias = tuple[bool, memoryview, int, str]
"""Whether a mark is surely decimal somewhere; the rows where it may group thousands; the first one's line and text."""

class TableParser:
    """Reads chosen columns of delimited text. table.hpp explains the arguments."""

    def __init__(
        self,
        delimiter: str,
        comments: str,
        first_line: int,
        width: int,
        ids: list[int],
        id_titles: list[str],
        no_id: str,
        texts: list[int],
        number: int | None,
    ) -> None: ...
    def feed(self, block: bytes, /) -> None: ...
    def open_bytes(self) -> int:
        """The size so far of a row whose quote is still open."""
    def finish(
        self,
    ) -> tuple[
        _Texts,
        list[memoryview],
        list[tuple[_Texts, memoryview]],
        tuple[memoryview[float], _Evidence, _Evidence, int, str],
        tuple[int, int, int],
    ]:
        """The ids, each id column's codes, each text column's texts and codes, the numbers, and what was skipped.

        With the numbers come the evidence on the point and on the comma, and the first unreadable cell's line (or 0)
        and text. Skipped are rows without an id, repeated headers, and comments.
        """
