"""Synonyms: edge types that join the same pairs of nodes, so that patterns which differ only by them have one CSP.

A knowledge graph has most relations twice, as "part of" and "has part", and in a social graph every arc may have its
opposite. Each edge of a pattern then has three forms, so a tree of three edges has 27. The first candidate of such a
class is decided, and the others take its support.

A graph without synonyms pays nothing for each pattern. One with synonyms pays a second canonical form, and the memory
to know each class again. It applies to MNI at a fixed threshold. The kernel's part is lattice/synonyms.hpp.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import compress, count, filterfalse, repeat
from operator import not_

from grami._kernel.engine import Candidate, Synonyms
from grami.graph.graph import Graph
from grami.runtime.context import Context

_MOST_BYTES = 32 << 20
_BYTES_A_CLASS = 300


def find(context: Context[Graph], types: Sequence[int]) -> Synonyms | None:
    """The synonyms among these edge types, if there are any."""
    if "synonyms" in context.disabled:
        return None
    synonyms = Synonyms(context.graph.index, types, context.workers)
    return synonyms if synonyms.any else None


class SharedSupports:
    """Remembers the support of each class of candidates, at one threshold. An infrequent class has 0."""

    def __init__(self, context: Context[Graph], synonyms: Synonyms) -> None:
        self._context = context
        self._synonyms = synonyms
        self._supports: dict[int, int] = {}
        self._batch: list[Candidate] = []
        self._classes: list[int] = []
        self._leaders: dict[Candidate, int] = {}

    def leaders(self, batch: list[Candidate]) -> list[Candidate]:
        """Start on a batch, and return those to be decided: all without a synonym, and the first of each new class."""
        context = self._context
        if len(self._supports) * _BYTES_A_CLASS > context.room(_MOST_BYTES):
            self._supports.clear()
            self._synonyms.forget()
        self._batch, self._classes = batch, self._synonyms.classify(context.workers, batch)
        firsts = dict(zip(reversed(self._classes), count(len(batch) - 1, -1)))
        new = map(firsts.__getitem__, filterfalse(self._supports.__contains__, filter(None, firsts)))
        positions = sorted([*new, *compress(count(), map(not_, self._classes))])
        self._leaders = dict(
            zip(map(batch.__getitem__, positions), map(self._classes.__getitem__, positions), strict=True)
        )
        context.stats["synonyms.patterns_settled"] += len(batch) - len(positions)
        return list(self._leaders)

    def share(self, frequent: Iterable[Candidate], supports: Iterable[int]) -> list[int]:
        """Given those of the leaders that are frequent, return the support of each candidate of the batch."""
        own = dict(zip(frequent, supports, strict=True))
        self._supports.update(zip(self._leaders.values(), map(own.get, self._leaders, repeat(0)), strict=True))
        self._supports[0] = 0  # Those without a synonym are no class, and have only their own supports.
        return list(map(own.get, self._batch, map(self._supports.__getitem__, self._classes)))
