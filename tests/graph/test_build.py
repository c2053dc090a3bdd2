import math
from array import array

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grami.graph.build import BARE_NODES, LOOPS, REPEATS, build_graph, label_order
from grami.graph.graph import Provenance
from grami.graph.texts import Texts

LABELS = [None, "b", "a", "10", "9", "a"]
codes = st.integers(0, len(LABELS) - 1)


def build(count, labelling, edges, directed=False, weights=None):
    def columns(rows, width):
        return [array("I", [row[column] for row in rows]) for column in range(width)]

    return build_graph(
        ids=range(count),
        directed=directed,
        node_labels=LABELS,
        edge_labels=LABELS,
        labelling=columns(labelling, 2),
        edges=(*columns(edges, 3), weights),
        provenance=Provenance(),
    )


@given(st.data(), st.sampled_from([1, 5, 1000]), st.booleans(), st.booleans())
def test_rows_are_sorted_merged_and_counted(data, count, directed, weighted):
    nodes = st.sampled_from(sorted({0, 1 % count, 2 % count, count // 2, count - 1}))
    labelling = data.draw(st.lists(st.tuples(nodes, codes), max_size=8))
    edges = data.draw(st.lists(st.tuples(nodes, nodes, codes, st.sampled_from([1.0, 2.5, math.nan])), max_size=15))
    graph = build(count, labelling, edges, directed, array("d", [edge[3] for edge in edges]) if weighted else None)

    labelled = {(node, LABELS[code]) for node, code in labelling if code} or {(node, None) for node in range(count)}
    rows = list(zip(*graph.labelling, strict=True))
    assert rows == sorted(set(rows))
    assert {(node, graph.node_labels[code]) for node, code in rows} == labelled
    assert graph.node_labels == sorted({label for _, label in labelled}, key=label_order)

    pairs = {}
    for source, target, code, weight in edges:
        if source != target:
            labels, seen = pairs.setdefault(
                (source, target) if directed else (*sorted((source, target)),), (set(), set())
            )
            labels.add(LABELS[code])
            seen.add(str(weight))
    rows = list(zip(*graph.edges[:3], strict=True))
    assert rows == sorted(rows if weighted else set(rows))
    expected = {(*pair, label) for pair, (labels, _) in pairs.items() for label in labels - {None} or {None}}
    assert {(source, target, graph.edge_labels[code]) for source, target, code in rows} == expected
    assert set(graph.edge_labels) == {label for *_, label in expected}
    if weighted:
        found = {(*row[:2], str(weight)) for row, weight in zip(rows, graph.edges.weights, strict=True)}
        assert found == {(*pair, weight) for pair, (_, seen) in pairs.items() for weight in seen}

    loops = sum(source == target for source, target, *_ in edges)
    dropped = graph.provenance.dropped
    assert graph.edge_count == len(pairs)
    assert (dropped.get(LOOPS, 0), dropped.get(REPEATS, 0)) == (loops, len(edges) - loops - len(pairs))
    assert dropped.get(BARE_NODES, 0) == count - len({node for node, _ in labelled})


@pytest.mark.parametrize(("labelling", "edges"), [([(2, 0)], []), ([(0, 9)], []), ([], [(0, 2, 0)]), ([], [(0, 1, 9)])])
def test_rows_out_of_range_are_refused(labelling, edges):
    with pytest.raises(IndexError):
        build(2, labelling, edges)


@given(st.permutations([2, 1.5, "2", "10", "b", ("a", 1), (1, "a"), frozenset("ab"), b"x"]))
def test_labels_of_any_type_have_one_order(labels):
    assert sorted(labels, key=label_order) == [1.5, 2, "2", "10", "b", (1, "a"), ("a", 1), frozenset("ab"), b"x"]


def test_texts_behave_as_a_list():
    texts = Texts.of(["é", "", "abc"])
    assert (len(texts), texts[-1], texts[:2], texts.index("")) == (3, "abc", ["é", ""], 1)
    with pytest.raises(IndexError):
        texts[3]
