"""Many short texts in one buffer, so that a large graph keeps no Python object per node."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from grami.graph.computed import Computed


class Texts(Computed[str]):
    """A read-only sequence whose item `i` is the UTF-8 in `buffer[offsets[i]:offsets[i + 1]]`.

    >>> list(Texts.of(["DB", 7]))
    ['DB', '7']
    """

    def __init__(self, buffer: memoryview, offsets: memoryview) -> None:
        self.buffer = buffer
        self.offsets = offsets

    @classmethod
    def of(cls, values: Sequence[object]) -> Texts:
        """Any values, as text."""
        if isinstance(values, Texts):
            return values
        encoded = [str(value).encode(errors="backslashreplace") for value in values]
        return cls(memoryview(b"".join(encoded)), memoryview(array("Q", accumulate(map(len, encoded), initial=0))))

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def item(self, position: int) -> str:
        return str(self.buffer[self.offsets[position] : self.offsets[position + 1]], "utf-8")

    def __iter__(self) -> Iterator[str]:
        buffer = self.buffer
        return (str(buffer[start:end], "utf-8") for start, end in pairwise(self.offsets))

    def __repr__(self) -> str:
        return f"<{len(self):,} texts: {', '.join(map(repr, self[:5]))}{', ...' * (len(self) > 5)}>"
