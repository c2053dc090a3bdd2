"""Matches of one pattern by NetworkX's matcher, and small patterns to look for."""

from itertools import combinations, permutations, product

import networkx as nx
from hypothesis import strategies as st
from networkx.algorithms.isomorphism import DiGraphMatcher, GraphMatcher

from grami import Pattern


def _accepts(have, want):
    labels = have["label"] if isinstance(have["label"], list) else [have["label"]]
    return want["label"] is None or want["label"] in labels


def matches(graph, pattern, induced=False):
    """Every match in a NetworkX graph, as a tuple in the pattern's order. The label None matches any."""
    matcher = (DiGraphMatcher if graph.is_directed() else GraphMatcher)(
        graph, pattern.to_networkx(), node_match=_accepts, edge_match=_accepts
    )
    maps = matcher.subgraph_isomorphisms_iter() if induced else matcher.subgraph_monomorphisms_iter()
    return {tuple(sorted(found, key=found.get)) for found in maps}


def images(graph, pattern):
    """The nodes that each node of a connected pattern can take, by plain backtracking that stops at one match."""
    shape = pattern.to_networkx()
    touching = shape.to_undirected()
    allowed = [{node for node in graph if _accepts(graph.nodes[node], shape.nodes[each])} for each in shape]
    edges_at = [[] for _ in shape]
    for source, target, wanted in shape.edges(data=True):
        pairs = {(s, t) for s, t, data in graph.to_directed().edges(data=True) if _accepts(data, wanted)}
        edges_at[source].append((target, pairs))
        edges_at[target].append((source, {(t, s) for s, t in pairs}))

    def fits(match, variable, node):
        joined = ((node, match[other]) in pairs for other, pairs in edges_at[variable] if other in match)
        return node in allowed[variable] and all(joined)

    def completed(match, order):
        if not order:
            return match
        free = (node for node in graph if node not in match.values() and fits(match, order[0], node))
        return next(filter(None, (completed(match | {order[0]: node}, order[1:]) for node in free)), None)

    found = [set() for _ in shape]
    for variable, node in product(shape, graph):
        if node not in found[variable] and fits({}, variable, node):
            for each, image in (completed({variable: node}, list(nx.bfs_tree(touching, variable))[1:]) or {}).items():
                found[each].add(image)
    return found


def contains(larger, smaller, induced=False):
    """Whether one pattern holds another."""
    return bool(matches(larger.to_networkx(), smaller, induced))


def covered(pattern, match):
    """The nodes and edges that a match covers."""
    pair = tuple if pattern.directed else frozenset
    return frozenset(match), frozenset(pair([match[source], match[target]]) for source, target, _ in pattern.edges)


def assert_each_occurrence_once(occurrences, pattern, every_match):
    occurrences = [tuple(occurrence) for occurrence in occurrences]
    assert set(occurrences) <= every_match
    listed = [covered(pattern, occurrence) for occurrence in occurrences]
    assert len(set(listed)) == len(listed)
    assert set(listed) == {covered(pattern, match) for match in every_match}


def reach(graph, delta):
    """The graph with an edge wherever a path has at most so many hops."""
    joined = type(graph)()
    joined.add_nodes_from(graph.nodes(data=True))
    for source, lengths in nx.all_pairs_shortest_path_length(graph, delta):
        joined.add_edges_from(((source, target) for target in lengths if target != source), label=None)
    return joined


@st.composite
def parts(draw, case, connected=False, max_edges=5):
    """Patterns that mostly occur in the case, with wildcards."""
    pairs = draw(st.lists(st.sampled_from(sorted(case.edges)), min_size=1, max_size=max_edges, unique=True))
    if connected:
        component = nx.node_connected_component(nx.Graph(pairs), pairs[0][0])
        pairs = [pair for pair in pairs if pair[0] in component]
    lone = set() if connected else draw(st.sets(st.integers(0, len(case.labels) - 1), max_size=1))
    nodes = draw(st.permutations(sorted({end for pair in pairs for end in pair} | lone)))
    wildcards = draw(st.sampled_from([(), (), (None,)]))
    labels = [draw(st.sampled_from(case.labels[node] + wildcards)) for node in nodes]
    edges = [(*map(nodes.index, pair), draw(st.sampled_from(case.edges[pair] + wildcards))) for pair in pairs]
    return Pattern(labels, edges, case.directed)


@st.composite
def patterns(draw, labels):
    """Any small pattern with at least one edge."""
    nodes, directed = draw(st.lists(labels, min_size=2, max_size=5)), draw(st.booleans())
    pairs = list((permutations if directed else combinations)(range(len(nodes)), 2))
    chosen = draw(st.lists(st.sampled_from(pairs), min_size=1, max_size=7, unique=True))
    return Pattern(nodes, [(*pair, draw(labels)) for pair in chosen], directed)
