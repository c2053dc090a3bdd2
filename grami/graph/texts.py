"""Many short texts in one buffer, so that a large graph keeps no Python object per node."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import overload


class Texts(Sequence[str]):
    """A read-only sequence whose item `i` is the UTF-8 in `buffer[offsets[i]:offsets[i + 1]]`.

    >>> from array import array
    >>> list(Texts(memoryview(b"DBIR"), memoryview(array("Q", [0, 2, 4]))))
    ['DB', 'IR']
    """

    def __init__(self, buffer: memoryview, offsets: memoryview) -> None:
        self.buffer = buffer
        self.offsets = offsets

    def __len__(self) -> int:
        return len(self.offsets) - 1

    @overload
    def __getitem__(self, position: int) -> str: ...
    @overload
    def __getitem__(self, position: slice) -> list[str]: ...
    def __getitem__(self, position: int | slice) -> str | list[str]:
        chosen = range(len(self))[position]
        if isinstance(chosen, range):
            return [self[each] for each in chosen]
        return str(self.buffer[self.offsets[chosen] : self.offsets[chosen + 1]], "utf-8")

    def __iter__(self) -> Iterator[str]:
        buffer = self.buffer
        return (str(buffer[start:end], "utf-8") for start, end in pairwise(self.offsets))

    def __repr__(self) -> str:
        return f"<{len(self):,} texts: {', '.join(map(repr, self[:5]))}{', ...' * (len(self) > 5)}>"
