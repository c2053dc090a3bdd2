"""The search skips a graph node that has the same neighbours as one that has just failed."""

import networkx as nx
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from matcher import matches, parts
from oracle import cases

import grami
from grami.mining.locate import GraphLocator
from grami.mining.options import QueryOptions


def with_copies(case, node, count):
    """The case's graph with so many more twins of one node."""
    graph = case.to_networkx()
    for copy in range(len(graph), len(graph) + count):
        graph.add_node(copy, **graph.nodes[node])
        for ends in filter(lambda ends: node in ends, case.edges):
            graph.add_edge(*(copy if end == node else end for end in ends), **graph.edges[ends])
    return graph


@settings(max_examples=40)
@given(cases(several_labels=False), st.data())
def test_many_twins_have_the_images_of_a_few(case, data):
    pattern, size = data.draw(parts(case, connected=True, max_edges=4)), len(case.labels)
    assume(None not in (*pattern.nodes, *(label for _, _, label in pattern.edges)))
    few = [set(nodes) for nodes in zip(*matches(with_copies(case, 0, 4), pattern), strict=True)]
    expected = [image | set(range(size, size + 30)) if 0 in image else image for image in few]
    assert GraphLocator(grami.read(with_copies(case, 0, 30)), QueryOptions()).images(pattern) == expected


def test_a_path_that_needs_one_hub_too_many_is_refuted_quickly():
    graph = grami.read(nx.Graph(nx.complete_bipartite_graph(4, 400).edges))
    assert [grami.support(graph, nx.path_graph(size), time_limit=20) for size in (8, 9, 10)] == [404, 4, 0]
