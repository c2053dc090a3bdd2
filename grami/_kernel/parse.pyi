"""Bulk parsing, and the sorting and merging of what was parsed.

Parsers take blocks of whole lines in UTF-8, ended by line feeds. They raise ValueError("line N: problem").
"""

from typing import TypeAlias

from typing_extensions import Buffer

_Texts: TypeAlias = tuple[memoryview, memoryview]
"""UTF-8 bytes, and the uint64 offsets at which one text ends and the next starts."""

NO_LABEL: int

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

class LgParser:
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
        """Ids, node labels, edge labels, label rows, edge rows, and each graph's first node, first edge and header.

        The code 0 means no label, and any other is one more than the label's position.
        """
