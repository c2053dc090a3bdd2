import networkx as nx
import pytest
from collection_oracle import as_networkx, collections
from hypothesis import given, settings
from hypothesis import strategies as st

import grami

BIASES = [{}, {"walk": "depth"}, {"closed": True}, {"induced": True}, {"shape": "tree"}, {"max_patterns": 3}]


def rows(result):
    return [(found.pattern.nodes, found.pattern.edges, found.support, list(found.graphs)) for found in result]


@settings(max_examples=settings().max_examples // 2)
@given(collections(most=7), st.integers(1, 5), st.integers(2, 4), st.sampled_from(BIASES))
def test_parts_give_the_same_answer_in_the_same_order(graphs, threshold, parts, options):
    collection = grami.read(as_networkx(graphs + graphs[:2]))
    whole = grami.mine(collection, support=threshold, **options)
    assert rows(grami.mine(collection, support=threshold, partitions=parts, **options)) == rows(whole)


@pytest.mark.parametrize("shape", ["any", "unordered-tree"])
def test_what_is_frequent_in_one_part_only_is_recounted(shape):
    chains = [nx.path_graph(size, nx.DiGraph) for size in (5, 3, 5, 2, 3, 2)]
    result, whole = (grami.mine(chains, support=3, partitions=parts, shape=shape) for parts in (2, 1))
    assert rows(result) == rows(whole)
    # Rooted trees propose only children that the whole collection makes frequent.
    assert result.stats["partitions.union"] == len(result) + (2 if shape == "any" else 0)
