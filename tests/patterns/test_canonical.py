import random

import networkx as nx
import oracle
import pytest
from hypothesis import given

from grami import GramiError, Pattern
from grami._kernel.engine import canonical_form


def shuffled(labels, edges, seed):
    order = random.Random(seed).sample(range(len(labels)), len(labels))
    return [labels[order.index(n)] for n in range(len(labels))], [(order[a], order[b], kind) for a, b, kind in edges]


def plain(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    return [0] * len(graph), [(a, b, 0) for a, b in graph.edges]


def as_pattern(case):
    return Pattern(
        [own[0] for own in case.labels], [(*ends, own[0]) for ends, own in case.edges.items()], case.directed
    )


@given(oracle.cases(max_nodes=4, max_edges=4), oracle.cases(max_nodes=4, max_edges=4))
def test_patterns_are_equal_exactly_when_isomorphic(one, other):
    first, second = as_pattern(one), as_pattern(other)
    assert (first == second) == ((one.directed, oracle.key(first)) == (other.directed, oracle.key(second)))
    assert hash(first) == hash(Pattern(*shuffled(first.nodes, first.edges, 1), first.directed))


@given(oracle.cases(max_nodes=7, max_edges=14))
def test_form_and_orbits_match_networkx(case):
    labels, edges = [ord(own[0]) for own in case.labels], [(*ends, ord(own[0])) for ends, own in case.edges.items()]
    form, form_edges, _, orbits = canonical_form(labels, edges, case.directed)
    assert canonical_form(*shuffled(labels, edges, 0), case.directed)[:2] == (form, form_edges)
    graph = Pattern(form, form_edges, case.directed).to_networkx()
    matcher = nx.isomorphism.DiGraphMatcher if case.directed else nx.isomorphism.GraphMatcher
    symmetries = list(matcher(graph, graph, dict.__eq__, dict.__eq__).isomorphisms_iter())
    assert orbits == [min(symmetry[node] for symmetry in symmetries) for node in range(len(form))]


def test_all_graphs_of_up_to_seven_nodes_are_told_apart():
    shapes = [plain(graph) for graph in nx.graph_atlas_g()[1:]]
    forms = [canonical_form(*shape, False)[:2] for shape in shapes]
    assert len(set(map(repr, forms))) == len(shapes)
    assert forms == [canonical_form(*shuffled(*shape, 3), False)[:2] for shape in shapes]


@pytest.mark.parametrize(
    ("graph", "orbit_count"),
    [
        (nx.star_graph(30), 2),
        (nx.cycle_graph(40), 1),
        (nx.complete_graph(12), 1),
        (nx.hypercube_graph(6), 1),
        (nx.balanced_tree(2, 5), 6),
        (nx.windmill_graph(30, 3), 2),
        (nx.hoffman_singleton_graph(), 1),
        (nx.frucht_graph(), 12),
        (nx.disjoint_union_all([nx.cycle_graph(5)] * 6 + [nx.cycle_graph(6)] * 5), 2),
    ],
)
def test_symmetric_patterns(graph, orbit_count):
    forms = [canonical_form(*shuffled(*plain(graph), seed), False) for seed in range(3)]
    assert forms[0][:2] == forms[1][:2] == forms[2][:2]
    assert {len(set(form[3])) for form in forms} == {orbit_count}


@pytest.mark.parametrize("use", [hash, str, Pattern._repr_svg_, Pattern.to_cypher, Pattern("A", []).__eq__])
@pytest.mark.parametrize(
    ("edge", "flaw"), [((0, 2, None), "two different nodes"), ((0, 1), "from, to, label"), (1, "from, to, label")]
)
def test_a_malformed_pattern_names_its_flaw(use, edge, flaw):
    with pytest.raises(GramiError, match=flaw) as raised:
        use(Pattern("AB", [edge]))
    assert isinstance(raised.value, ValueError)


@pytest.mark.parametrize("pattern", [Pattern([], []), Pattern("A" * 65, []), Pattern("A", [(0, 0, None)])])
def test_a_pattern_that_the_kernel_refuses_raises_our_error(pattern):
    with pytest.raises(GramiError):
        hash(pattern)
