"""Patterns in which two nodes share all their neighbours are decided by counting paths."""

import networkx as nx
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st

import grami
from grami.optimizations import bicliques


@st.composite
def nearly_complete_bipartite(draw):
    """Two or three poles and three middles, with a few edges missing or turned, and maybe several labels on a node."""
    poles, directed = draw(st.integers(2, 3)), draw(st.booleans())
    labels = st.sampled_from([("A",), ("A",), ("A",), ("B",), ("A", "B")][: draw(st.sampled_from([1, 4, 5]))])
    pairs = draw(st.permutations([(pole, poles + middle) for pole in range(poles) for middle in range(3)]))[:7]
    turned = draw(st.sets(st.integers(0, poles + 2), max_size=1)) if directed else set()
    edges = {pair[::-1] if turned & set(pair) else pair: ("x",) for pair in pairs}
    return oracle.Case([draw(labels) for _ in range(poles + 3)], edges, directed)


def listed(result):
    return [(found.pattern, found.support) for found in result]


@given(nearly_complete_bipartite(), st.integers(1, 3), st.booleans(), st.sampled_from([(), "witnesses"]))
def test_they_match_brute_force(case, threshold, exact, disable):
    result = grami.mine(case.to_networkx(), support=threshold, exact_support=exact, disable=disable)
    found, truth = oracle.supports(result), oracle.frequent(case, threshold)
    assert found == truth if exact else found.keys() == truth.keys()


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("labels", ["A", "AAB"])
def test_they_spare_searches_in_a_sparse_graph(directed, labels):
    graph = nx.gnm_random_graph(1500, 12_000 if directed else 7000, seed=1, directed=directed)
    nx.set_node_attributes(graph, {node: labels[node % len(labels)] for node in graph}, "label")
    options = {"support": 5, "max_nodes": 4, "max_edges": 4, "exact_support": True}
    on, off = (grami.mine(graph, disable=disable, **options) for disable in ((), "bicliques"))
    assert listed(on) == listed(off)
    assert on.stats["bicliques.patterns_settled"] > 0 == off.stats["bicliques.patterns_settled"]
    assert on.stats["search.steps"] < off.stats["search.steps"]


def test_threads_share_a_large_one(monkeypatch):
    # The hub is the middle of three million paths, and of very few squares.
    graph = nx.gnm_random_graph(2500, 300, seed=1)
    graph.add_edges_from((0, node) for node in range(1, 2500))
    monkeypatch.setattr(bicliques, "_FEWEST_PATHS_FOR_EACH_PROOF", 10**9)
    options = {"support": 4, "max_nodes": 4, "max_degree": 2, "exact_support": True}
    on, off = grami.mine(graph, threads=3, **options), grami.mine(graph, disable="bicliques", **options)
    assert listed(on) == listed(off)
    assert on.stats["bicliques.patterns_settled"] == 1


def test_a_graph_with_many_paths_for_each_proof_is_left_to_the_search():
    graph = nx.Graph(nx.complete_bipartite_graph(2, 2000).edges)
    result = grami.mine(graph, support=2, max_nodes=4, max_degree=2, disable="witnesses")
    assert max(len(found.pattern.edges) for found in result) == 4
    assert result.stats["bicliques.patterns_settled"] == 0
