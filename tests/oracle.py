"""Frequent patterns by brute force. This shares no code with the package, and suits graphs of up to about 7 nodes."""

from collections import defaultdict
from functools import cache
from itertools import combinations, permutations, product
from typing import NamedTuple

import networkx as nx
from hypothesis import strategies as st


class Case(NamedTuple):
    """A small graph. `labels[node]` and `edges[source, target]` are tuples of labels."""

    labels: list
    edges: dict
    directed: bool

    def to_networkx(self):
        graph = nx.DiGraph() if self.directed else nx.Graph()
        graph.add_nodes_from((node, {"label": list(labels)}) for node, labels in enumerate(self.labels))
        graph.add_edges_from((*ends, {"label": list(labels)}) for ends, labels in self.edges.items())
        return graph


@st.composite
def cases(draw, max_nodes=6, max_edges=8, several_labels=None, directed=None):
    """Small graphs with few labels, so that patterns recur. None lets Hypothesis choose."""
    directed = draw(st.booleans()) if directed is None else directed
    several = draw(st.sampled_from([False, False, True])) if several_labels is None else several_labels

    def label_sets(alphabet):
        letters = st.sampled_from(alphabet[: draw(st.integers(1, len(alphabet)))])
        one = st.tuples(letters)
        return st.one_of(one, one, st.sets(letters, min_size=1, max_size=2).map(sorted).map(tuple)) if several else one

    size = draw(st.integers(2, max_nodes) | st.just(max_nodes))
    labels = draw(st.lists(label_sets("ABC"), min_size=size, max_size=size))
    pairs = list((permutations if directed else combinations)(range(size), 2))
    most = min(len(pairs), max_edges - 2 * several)
    chosen = draw(st.permutations(pairs))[: draw(st.integers(1, most) | st.just(most))]
    edge_labels = label_sets("xy")
    return Case(labels, {pair: draw(edge_labels) for pair in chosen}, directed)


@cache
def canonical(nodes, edges, directed):
    """The least renumbering of a pattern, and every order of its nodes that gives it."""
    arcs = [*edges, *((target, source, label) for source, target, label in edges if not directed)]
    # Only nodes that look alike from close by can trade places, which spares most permutations.
    looks = [repr(label) for label in nodes]
    for _ in range(2):
        looks = [
            looks[node] + repr(sorted((s == node, repr(e), looks[s + t - node]) for s, t, e in arcs if node in (s, t)))
            for node in range(len(nodes))
        ]
        looks = [f"{sorted(looks).index(look):02}" for look in looks]
    groups = [[node for node, look in enumerate(looks) if look == wanted] for wanted in sorted(set(looks))]
    orders = defaultdict(list)
    for parts in product(*map(permutations, groups)):
        order = [node for part in parts for node in part]
        ends = [(order.index(source), order.index(target), label) for source, target, label in edges]
        renumbered = sorted(e if directed or e[0] < e[1] else (e[1], e[0], e[2]) for e in ends)
        orders[tuple(nodes[node] for node in order), tuple(renumbered)].append(order)
    least = min(orders, key=repr)
    return least, orders[least]


def key(pattern):
    """The (nodes, edges) that stand for a grami pattern in the oracle's answers."""
    return canonical(tuple(pattern.nodes), tuple(pattern.edges), pattern.directed)[0]


def _connected(pairs):
    reached = set(pairs[0])
    for _ in pairs:
        reached |= {end for pair in pairs if reached & set(pair) for end in pair}
    return all(pair[0] in reached for pair in pairs)


def matches(case, max_edges=None):
    """Every connected pattern that occurs, with the set of all its matches: tuples of nodes in the pattern's order."""
    found = defaultdict(set)
    for size in range(1, (max_edges or len(case.edges)) + 1):
        for pairs in filter(_connected, combinations(case.edges, size)):
            nodes = sorted({end for pair in pairs for end in pair})
            for labels, edge_labels in product(
                product(*(case.labels[node] for node in nodes)), product(*(case.edges[pair] for pair in pairs))
            ):
                edges = tuple((nodes.index(s), nodes.index(t), e) for (s, t), e in zip(pairs, edge_labels, strict=True))
                pattern, orders = canonical(labels, edges, case.directed)
                found[pattern].update(tuple(nodes[position] for position in order) for order in orders)
    return dict(found)


def mni(pattern_matches):
    return min(len(set(images)) for images in zip(*pattern_matches, strict=True))


def frequent(case, threshold, max_edges=None):
    """The MNI of each pattern that reaches the threshold."""
    supports = {pattern: mni(found) for pattern, found in matches(case, max_edges).items()}
    return {pattern: support for pattern, support in supports.items() if support >= threshold}


def supports(result):
    """A result in the form of `frequent`. Fails if a pattern comes twice."""
    patterns = list(result)
    by_key = {key(found.pattern): found.support for found in patterns}
    assert len(by_key) == len(patterns), "a pattern is reported twice"
    return by_key
