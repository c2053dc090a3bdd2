"""A pattern keeps the matches that proved its values, and its children extend them."""

import networkx as nx
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st

import grami
from grami._kernel.engine import candidate_of
from grami._kernel.engine import csp as kernel
from grami.csp.model import Goal, Problems
from grami.measures.mni import is_frequent
from grami.optimizations import automorphisms, witnesses
from grami.runtime.context import Context


def supports(result):
    return [(found.pattern, found.support) for found in result]


@given(oracle.cases(), st.integers(1, 3), st.sampled_from([0, 64, 512, 1 << 20]), st.sampled_from(["breadth", "depth"]))
def test_any_room_gives_the_supports_of_brute_force(case, threshold, room, walk):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(witnesses, "_MOST_BYTES", room)
        result = grami.mine(case.to_networkx(), support=threshold, exact_support=True, walk=walk)
    assert oracle.supports(result) == oracle.frequent(case, threshold)


@pytest.mark.parametrize("lone_nodes", [0, 20_000, 65_400])
def test_they_spare_most_searches_at_every_width_of_value(lone_nodes, monkeypatch):
    # Lone nodes get the lowest values. With some, values are marked in bits and not in bytes. With more, those of the
    # other nodes cross from two bytes to four.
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


def searches_for(graph, node_count, edge_count):
    """The matches that were searched for in the last level of a run, with exact supports."""
    options = {"support": 1, "max_nodes": node_count, "exact_support": True, "disable": "bicliques"}
    runs = (grami.mine(graph, max_edges=edges, **options) for edges in (edge_count, edge_count - 1))
    with_level, without = (run.stats["search.matches"] for run in runs)
    return with_level - without


def test_a_parents_symmetries_serve_every_place_of_the_new_edge():
    # Each triangle has one witness, and any of its three nodes can take the tail.
    graph = nx.disjoint_union_all([nx.corona_product(nx.complete_graph(3), nx.empty_graph(1))] * 40)
    assert searches_for(graph, 4, 4) == 0


def test_witnesses_of_another_graph_are_refused():
    def opened(size):
        graph = grami.read(nx.cycle_graph(size))
        context, (edge, _) = Context(graph, threads=1), candidate_of([0, 0], [(0, 1, 0)], False)
        problems = Problems(context, [edge], size, Goal.IMAGES)
        automorphisms.share_domains(problems)
        witnesses.make_room(problems, repeatable=True)
        return problems, edge

    (large, edge), (small, other) = opened(60), opened(10)
    is_frequent(large)
    exported = kernel.export_domains(edge, True)
    with pytest.raises(ValueError, match="another graph's witnesses"):
        kernel.import_domains(small.context.graph.index, other, exported)
    with pytest.raises(ValueError, match="another pattern's witnesses"):
        kernel.import_domains(large.context.graph.index, edge, exported[:-8])
