"""A pattern keeps the matches that proved its values, and its children extend them."""

import networkx as nx
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st

import grami
from grami.optimizations import witnesses


def supports(result):
    return [(found.pattern, found.support) for found in result]


@given(oracle.cases(), st.integers(1, 3), st.sampled_from([0, 64, 512, 1 << 20]), st.sampled_from(["breadth", "depth"]))
def test_any_room_gives_the_supports_of_brute_force(case, threshold, room, walk):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(witnesses, "_MOST_BYTES", room)
        result = grami.mine(case.to_networkx(), support=threshold, exact_support=True, walk=walk)
    assert oracle.supports(result) == oracle.frequent(case, threshold)


@pytest.mark.parametrize("lone_nodes", [0, 200, 65_400])
def test_they_spare_most_searches_at_every_width_of_value(lone_nodes, monkeypatch):
    # Lone nodes get the lowest values, so that those of the others cross from one byte to two, and from two to three.
    graph = grami.read(nx.disjoint_union(nx.empty_graph(lone_nodes), nx.powerlaw_cluster_graph(240, 4, 0.6, seed=1)))
    options = {"support": 100, "max_nodes": 6, "max_edges": 7, "exact_support": True}
    inheriting = grami.mine(graph, **options)
    monkeypatch.setattr(witnesses, "_MOST_BYTES", 0)
    searching = grami.mine(graph, **options)
    assert supports(inheriting) == supports(searching)
    assert searching.stats["witnesses.matches_extended"] == 0
    assert inheriting.stats["search.matches"] < searching.stats["search.matches"] / 2


@pytest.mark.parametrize("options", [{"support": 100}, {"support": 100, "walk": "depth"}, {"top_k": 40}])
def test_they_stay_within_their_room(options, monkeypatch):
    held, room_each = [], witnesses._room_each

    def noting(problems, repeatable):
        held.append(problems.context.witness_meter.bytes)
        return room_each(problems, repeatable)

    monkeypatch.setattr(witnesses, "_MOST_BYTES", 10_000)
    monkeypatch.setattr(witnesses, "_room_each", noting)
    grami.mine(nx.powerlaw_cluster_graph(400, 4, 0.6, seed=1), max_nodes=6, **options)
    assert 2_000 < max(held) <= 10_000
