"""Patterns that are rooted trees: their arcs lead from parent to child, and their nodes are in preorder."""

from __future__ import annotations

from collections.abc import Hashable

from grami.patterns.pattern import Pattern


class OrderedTree(Pattern):
    """A rooted tree whose siblings keep the order of their positions. It equals only one with the same order.

    >>> arcs = [(0, 1, None), (0, 2, None)]
    >>> OrderedTree("ABC", arcs, True) == OrderedTree("ACB", arcs, True)
    False
    >>> Pattern("ABC", arcs, True) == Pattern("ACB", arcs, True)
    True
    """

    __slots__ = ()

    def _key(self) -> Hashable:
        return "ordered", self.nodes, frozenset(self.edges)


def pattern_class(shape: object) -> type[Pattern]:
    """The class of the patterns that a run with this `--shape` finds."""
    return OrderedTree if shape == "ordered-tree" else Pattern
