import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st

import grami
from grami._kernel.engine import Workers
from grami.graph.build import build_graph
from grami.graph.graph import Provenance


def large_graph(directed=False):
    """Large enough for several threads, for types in several pieces, and for one that is built ahead of its use."""
    random = np.random.default_rng(0)
    nodes = np.arange(200_000, dtype=np.uint32)
    labels = random.choice(3, len(nodes), p=[0.85, 0.1, 0.05]).astype(np.uint32)
    sources, targets = random.choice(nodes, (2, 400_000))
    rows = {"labelling": (nodes, labels), "edges": (sources, targets, np.zeros_like(sources))}
    names = {"ids": range(len(nodes)), "node_labels": "ABC", "edge_labels": [None]}
    return build_graph(**names, **rows, directed=directed, provenance=Provenance())


def pool(threads):
    return Workers(threads, lambda: None)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("threads", [1, 3])
def test_the_types_of_a_large_graph(directed, threads):
    graph = large_graph(directed)
    labels, pairs = graph.labelling.codes.tolist(), defaultdict(list)
    for ends in zip(*graph.edges[:2], strict=True):
        source, target = ends if directed or labels[ends[0]] <= labels[ends[1]] else ends[::-1]
        pairs[labels[source], labels[target]].append((source, target))
    expected = []
    for (near, far), members in sorted(pairs.items()):
        sources, targets = map(set, zip(*members, strict=True))
        support = len(sources | targets) if near == far and not directed else min(len(sources), len(targets))
        expected.append((near, far, support, len(members)))
    found = graph.build_index(pool(threads)).types()
    assert [(edge.source, edge.target, edge.support, edge.edge_count) for edge in found] == expected


def path_support(graph):
    """The MNI of the path A-A-A, from degrees alone."""
    ends = np.array(graph.edges[:2])
    ends = ends[:, (np.asarray(graph.labelling.codes)[ends] == 0).all(axis=0)]
    middles = np.bincount(ends.ravel()) >= 2
    return min(middles.sum(), len(np.unique(ends[::-1][middles[ends]])))


@pytest.mark.parametrize("focus", [[], [0], [0, 0, 1]])
def test_a_large_type_is_right_however_it_is_built(focus):
    graph = large_graph()
    graph.index.focus([], pool(2))
    graph.index.focus(focus, pool(2))
    assert grami.support(graph, "(a:A)--(b:A)--(c:A)") == path_support(graph)


@given(oracle.cases(), st.lists(st.integers(1, 4), min_size=2, max_size=3))
def test_types_that_one_run_forgot_are_there_for_the_next(case, thresholds):
    graph = grami.read(case.to_networkx())
    for threshold in thresholds:
        found = grami.mine(graph, support=threshold, exact_support=True, max_edges=3)
        assert oracle.supports(found) == oracle.frequent(case, threshold, 3)


def test_runs_in_threads_can_share_a_graph():
    def run(graph, support):
        return [(str(found.pattern), found.support) for found in grami.mine(graph, support=support, max_edges=2)]

    thresholds, shared = [2000, 150_000, 9000, 30_000], large_graph()
    with ThreadPoolExecutor(4) as threads:
        together = list(threads.map(run, [shared] * 4, thresholds))
    assert together == [run(large_graph(), support) for support in thresholds]


def test_an_index_that_was_stopped_can_be_built_again():
    def stop():
        raise TimeoutError

    def overdue():
        """Workers whose heartbeat is due at their first poll."""
        workers = Workers(1, stop)
        time.sleep(0.06)
        return workers

    graph = large_graph()
    with pytest.raises(TimeoutError):
        graph.build_index(overdue())
    with pytest.raises(TimeoutError):
        graph.index.focus([0], overdue())
    assert grami.support(graph, "(a:A)--(b:A)--(c:A)") == path_support(graph)
