"""Frequent rooted trees by brute force: every set of nodes is tried. This shares no code with the package.

A pattern is a nested tuple (label of the arc from its parent, label, children).
"""

from collections import defaultdict
from itertools import combinations, product
from typing import NamedTuple

import networkx as nx
from hypothesis import strategies as st


class Tree(NamedTuple):
    """A forest. `parents[node]` is None for a root, and siblings are in the order of their numbers."""

    parents: list
    labels: list
    arcs: list

    def to_networkx(self):
        graph = nx.DiGraph()
        graph.add_nodes_from((node, {"label": list(labels)}) for node, labels in enumerate(self.labels))
        arcs = enumerate(zip(self.parents, self.arcs, strict=True))
        graph.add_edges_from((up, node, {"label": list(labels)}) for node, (up, labels) in arcs if up is not None)
        return graph

    def line(self, node):
        """The nodes from the root down to this one. Sorting by it gives the preorder."""
        return [] if node is None else [*self.line(self.parents[node]), node]


@st.composite
def forests(draw, most_trees=3, max_nodes=7):
    """A few small trees with few labels, numbered in no special order. Now and then one falls apart."""
    alphabet, arc_alphabet = "ABC"[: draw(st.integers(1, 3))], draw(st.sampled_from(["x", "x", "xy"]))
    several = draw(st.sampled_from([False, False, True]))
    random = draw(st.randoms(use_true_random=True))

    def labels(letters):
        return sorted({random.choice(letters) for _ in range(1 + (several and random.random() < 0.3))})

    def tree():
        size = random.randint(max_nodes - 3, max_nodes) - several
        order, parents = random.sample(range(size), size), [None] * size
        for count, node in enumerate(order[1:], 1):
            parents[node] = random.choice([*order[:count], order[count - 1]]) if random.random() < 0.95 else None
        return Tree(parents, [labels(alphabet) for _ in order], [labels(arc_alphabet) for _ in order])

    return [tree() for _ in range(draw(st.integers(1, most_trees)))]


def matches(tree, ordered, embedded):
    """Each pattern of two nodes or more, with the sets of nodes that it covers, each as a tuple in preorder."""
    found = defaultdict(set)
    preorder = sorted(range(len(tree.parents)), key=tree.line)
    for size in range(2, len(preorder) + 1):
        for nodes in combinations(preorder, size):
            above = {node: tree.line(node)[:-1][0 if embedded else -1 :] for node in nodes[1:]}
            parents = {node: [up for up in line if up in nodes][-1:] for node, line in above.items()}
            if all(parents.values()):
                for pattern in _spellings(tree, nodes[0], parents, ordered, embedded, is_root=True):
                    found[pattern].add(nodes)
    return found


def _spellings(tree, node, parents, ordered, embedded, is_root=False):
    below = [_spellings(tree, child, parents, ordered, embedded) for child in parents if parents[child] == [node]]
    choices = product([None] if is_root or embedded else tree.arcs[node], tree.labels[node], product(*below))
    return {(arc, label, tuple(children if ordered else sorted(children))) for arc, label, children in choices}


def supports(trees, ordered, embedded, by_trees):
    """The support of every pattern that occurs."""
    units = defaultdict(set)
    for number, tree in enumerate(trees):
        for pattern, covered in matches(tree, ordered, embedded).items():
            units[pattern] |= {number if by_trees else (number, nodes[0]) for nodes in covered}
    return {pattern: len(each) for pattern, each in units.items()}


def key(pattern, ordered, node=0, arc=None):
    """A grami pattern as the oracle has it."""
    arcs = sorted((child, label) for parent, child, label in pattern.edges if parent == node)
    children = [key(pattern, ordered, *each) for each in arcs]
    return arc, pattern.nodes[node], tuple(children if ordered else sorted(children))


def as_tree(pattern):
    """One of the oracle's patterns as data, in which smaller ones can be looked for."""
    tree = Tree([], [], [])

    def add(parent, arc, label, children):
        node = len(tree.parents)
        for column, value in zip(tree, (parent, [label], [arc]), strict=True):
            column.append(value)
        for child in children:
            add(node, *child)

    add(None, *pattern)
    return tree
