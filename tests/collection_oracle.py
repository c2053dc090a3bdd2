"""Transactions support by brute force, for collections of small graphs."""

from collections import defaultdict
from itertools import combinations, product

import networkx as nx
import oracle
from hypothesis import strategies as st


@st.composite
def collections(draw, max_nodes=5, max_edges=6, most=5):
    """A few small graphs. Some are others with an edge less, so that large patterns recur."""
    directed = draw(st.booleans())
    several = draw(st.sampled_from([False, False, True]))
    fresh = oracle.cases(max_nodes, max_edges, several, directed)
    graphs = [draw(fresh)]
    for _ in range(draw(st.integers(1, most - 1))):
        model = draw(st.sampled_from(graphs))
        gone = draw(st.sampled_from(list(model.edges)))
        akin = model._replace(edges={pair: labels for pair, labels in model.edges.items() if pair != gone})
        graphs.append(akin if akin.edges and draw(st.booleans()) else draw(fresh))
    return graphs


def as_networkx(graphs):
    return [graph.to_networkx() for graph in graphs]


def skeleton(pattern):
    nodes, edges = pattern
    graph = nx.MultiGraph([edge[:2] for edge in edges])
    graph.add_nodes_from(range(len(nodes)))
    return graph


def general_patterns(case, induced, connected, max_nodes):
    """The patterns of one graph, found from each set of its nodes."""
    found = set()
    for nodes in (c for size in range(2, max_nodes + 1) for c in combinations(range(len(case.labels)), size)):
        pairs = [pair for pair in case.edges if set(pair) <= set(nodes)]
        choices = [[*case.edges[pair], *([] if induced else [None])] for pair in pairs]
        for labels, kinds in product(product(*(case.labels[node] for node in nodes)), product(*choices)):
            edges = tuple((nodes.index(s), nodes.index(t), k) for (s, t), k in zip(pairs, kinds, strict=True) if k)
            if edges and (not connected or nx.is_connected(skeleton((labels, edges)))):
                found.add(oracle.canonical(labels, edges, case.directed)[0])
    return found


def holders(graphs, threshold=1, patterns_of=oracle.matches):
    """The positions of the graphs that hold each pattern that reaches the threshold."""
    lists = defaultdict(list)
    for position, graph in enumerate(graphs):
        for pattern in patterns_of(graph):
            lists[pattern].append(position)
    return {pattern: positions for pattern, positions in lists.items() if len(positions) >= threshold}


def listed(result):
    """A result in the form of `holders`. Fails if a pattern comes twice, or its support is not its graphs' number."""
    patterns = list(result)
    assert all(found.exact and found.support == len(found.graphs) for found in patterns)
    by_key = {oracle.key(found.pattern): list(found.graphs) for found in patterns}
    assert len(by_key) == len(patterns), "a pattern is reported twice"
    return by_key
