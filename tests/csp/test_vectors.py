"""Every vector form of set intersection makes the search take the very same steps."""

import networkx as nx
import pytest

import grami
from grami._kernel.engine.csp import use_vector_form, vector_forms

# Rows of every length around the vectors' widths, with and without bitmaps.
GRAPHS = {
    "dense": nx.gnp_random_graph(60, 0.3, seed=1),
    "hubs": nx.powerlaw_cluster_graph(700, 6, 0.2, seed=2),
    "large and sparse": nx.disjoint_union(
        nx.empty_graph(30_000), nx.dual_barabasi_albert_graph(900, 2, 14, 0.7, seed=3)
    ),
}


@pytest.mark.parametrize("name", GRAPHS)
def test_all_forms_agree(name):
    graph, outcomes = grami.read(GRAPHS[name]), []
    # The loop ends on the form that is in use by default.
    for form in range(len(vector_forms())):
        use_vector_form(form)
        result = grami.mine(graph, support=20, max_nodes=4, exact_support=True, threads=1)
        outcomes.append(([(found.pattern, found.support) for found in result], result.stats["search.steps"]))
    assert vector_forms()[0] == "portable"
    assert all(outcome == outcomes[0] for outcome in outcomes)
