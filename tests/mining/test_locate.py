import pickle
from itertools import islice
from math import comb

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matcher import assert_each_occurrence_once, matches, reach
from oracle import cases

import grami


def assert_located(found, every_match):
    occurrences = list(found.occurrences())
    assert_each_occurrence_once(occurrences, found.pattern, every_match)
    assert found.examples == list(found.occurrences(limit=2)) == occurrences[:2]
    assert found.images() == [set(images) for images in zip(*every_match, strict=True)]


@settings(max_examples=40)
@given(cases(), st.sampled_from(["plain", "plain", "induced", "delta"]))
def test_occurrences_and_images_agree_with_networkx(case, mode):
    graph = case.to_networkx()
    options = {"plain": {}, "induced": {"induced": True}, "delta": {"delta": 2}}[mode]
    searched = reach(graph, 2) if mode == "delta" else graph
    for found in list(grami.mine(graph, support=1, max_nodes=4, max_edges=4, examples=2, **options))[::3]:
        assert_located(found, matches(searched, found.pattern, mode == "induced"))


@settings(max_examples=20)
@given(st.lists(cases(max_nodes=4, directed=False), min_size=2, max_size=3), st.booleans())
def test_in_a_collection_an_occurrence_names_its_graph(collection, disconnected):
    graphs = [case.to_networkx() for case in collection]
    for found in grami.mine(graphs, support=1, max_nodes=3, allow_disconnected=disconnected, examples=3):
        occurrences, images = list(found.occurrences()), [set() for _ in found.pattern.nodes]
        assert found.examples == occurrences[:3]
        assert len(set(occurrences)) == len(occurrences)
        assert pickle.loads(pickle.dumps(occurrences)) == occurrences
        for name, graph in enumerate(graphs):
            every_match = matches(graph, found.pattern)
            assert_each_occurrence_once(
                [each for each in occurrences if each.graph == name], found.pattern, every_match
            )
            for image, nodes in zip(images, zip(*every_match, strict=True), strict=False):
                image.update((name, node) for node in nodes)
        assert found.images() == images


@pytest.mark.parametrize("options", [{}, {"delta": 2}, {"partitions": 2}])
def test_examples_in_a_collection_need_no_pass_over_the_graphs_that_lack_the_pattern(options):
    graphs = [*[nx.path_graph(12)] * 3000, *[nx.complete_graph(6)] * 3, nx.empty_graph(0)]
    result = grami.mine(graphs, support=3, max_edges=3, examples=2, **options)
    assert all(found.examples == list(found.occurrences(limit=2)) for found in result)
    assert "consistency.values_removed" not in result.stats


def test_occurrences_are_lazy():
    star = grami.Pattern([None] * 21, [(0, leaf, None) for leaf in range(1, 21)])
    assert len(list(islice(grami.match(nx.star_graph(200), star), 10_000))) == 10_000


@pytest.mark.parametrize("leaves", [39, 40, 41, 42])
def test_like_leaves_are_not_permuted(leaves):
    star = grami.Pattern([None] * 41, [(0, leaf, None) for leaf in range(1, 41)])
    assert len(list(grami.match(nx.star_graph(leaves), star))) == comb(leaves, 40)


def test_matches_that_cover_the_same_edges_by_other_labels_are_one_occurrence():
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, ["A", "B"], "label")
    assert len(list(grami.match(graph, "(:A)--(:B)"))) == 1
    assert grami.support(graph, "(:A)--(:B)") == 2


def test_a_bad_limit_is_refused_at_once():
    found = grami.mine(nx.path_graph(3), support=1)[0]
    assert list(found.occurrences(limit=0)) == []
    with pytest.raises(grami.GramiError, match="limit cannot be -1"):
        found.occurrences(limit=-1)
