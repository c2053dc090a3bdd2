import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matcher import contains, parts
from oracle import cases

import grami


@given(cases(), st.data())
def test_just_the_patterns_that_hold_a_forbidden_one_go(case, data):
    part = data.draw(parts(case))
    form = data.draw(st.sampled_from([str, grami.Pattern.to_networkx, lambda pattern: pattern]))
    graph = grami.read(case.to_networkx())
    free = [found.pattern for found in grami.mine(graph, support=1, max_edges=4)]
    left = [found.pattern for found in grami.mine(graph, support=1, max_edges=4, forbid=[form(part)])]
    assert left == [pattern for pattern in free if not contains(pattern, part)]


def test_a_plain_edge_forbids_arcs_either_way():
    graph = nx.DiGraph([(0, 1), (1, 2), (3, 1)])
    assert [len(found.pattern.edges) for found in grami.mine(graph, support=1, forbid="()--()--()")] == [1]


def test_a_label_that_the_graph_lacks_forbids_nothing(examples):
    graph = grami.read(examples / "collaboration.lg")
    with pytest.warns(grami.GramiWarning, match="no node label 'db'.*'DB'"):
        result = grami.mine(graph, support=4, forbid="(a:db)--(b)")
    assert len(result) == len(grami.mine(graph, support=4))
