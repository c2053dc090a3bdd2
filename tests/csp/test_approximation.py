"""AGraMi."""

import networkx as nx
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st

import grami
from grami.csp.budget import Approximation
from grami.csp.model import UNBOUNDED
from grami.mining import options


@given(oracle.cases(), st.integers(1, 3), st.sampled_from([0.01, 0.2, 0.5, 0.9]), st.integers(0, 5), st.booleans())
def test_no_false_positives_and_no_loss_without_a_count(case, threshold, alpha, beta, exact):
    truth = oracle.frequent(case, threshold)
    result = grami.mine(case.to_networkx(), support=threshold, alpha=alpha, beta=beta, exact_support=exact)
    for found in result:
        true_support = truth[oracle.key(found.pattern)]
        assert found.support == true_support if found.exact else threshold <= found.support <= true_support
    assert result.approximate
    assert len(result) == len(truth) or result.undecided > 0


@given(oracle.cases(), st.integers(1, 3))
def test_alpha_one_is_exact(case, threshold):
    result = grami.mine(case.to_networkx(), support=threshold, alpha=1, exact_support=True)
    assert oracle.supports(result) == oracle.frequent(case, threshold)
    assert not result.approximate


def test_the_answer_does_not_depend_on_threads():
    graph = grami.read(nx.powerlaw_cluster_graph(3000, 3, 0.3, seed=1))
    results = [grami.mine(graph, support=1500, max_nodes=6, alpha=1e-6, beta=9, threads=n) for n in (1, 2, 5)]
    answers = [([found.pattern for found in result], result.undecided) for result in results]
    assert answers[0] == answers[1] == answers[2]
    assert answers[0][1] > 0


def test_the_budget_neither_overflows_nor_underflows():
    assert Approximation(0.999, 10**30).steps([4_000_000_000] * 64) == UNBOUNDED
    assert Approximation(1e-300, 7).steps([10] * 64) == 7
    assert Approximation(0.5, 0).steps([4, 6]) == 6


@given(oracle.cases(), st.integers(1, 3), st.integers(1, 6))
def test_the_automatic_mode_has_no_false_positives_and_no_loss_without_a_count(case, threshold, steps):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(options, "AUTOMATIC", options.AUTOMATIC._replace(beta=steps))
        result = grami.mine(case.to_networkx(), support=threshold, approximate=True)
    found, truth = oracle.supports(result).keys(), oracle.frequent(case, threshold).keys()
    assert result.approximate
    assert found == truth or (found < truth and result.undecided > 0)


def test_the_automatic_mode_uses_witnesses_and_does_not_depend_on_threads(monkeypatch):
    monkeypatch.setattr(options, "AUTOMATIC", options.AUTOMATIC._replace(beta=9))
    graph = grami.read(nx.powerlaw_cluster_graph(3000, 3, 0.3, seed=1))
    one, *others = (grami.mine(graph, support=1500, max_nodes=6, approximate=True, threads=n) for n in (1, 2, 5))
    assert one.undecided > 0 and one.stats["witnesses.matches_extended"] > 0
    for other in others:
        assert [found.pattern for found in other] == [found.pattern for found in one]
        assert other.stats["search.steps"] == one.stats["search.steps"]


@pytest.mark.parametrize("other", [{"alpha": 0.5}, {"checkpoint": "folder"}, {"closed": True}])
def test_the_automatic_mode_refuses_what_it_cannot_serve(other):
    with pytest.raises(grami.OptionError, match="--approximate"):
        grami.mine(nx.path_graph(3), support=1, approximate=True, **other)


def test_a_candidate_is_dropped_once_the_values_given_up_keep_it_below_the_threshold():
    # No search for a triangle can end in one step, and every node would have to be in one.
    result = grami.mine(nx.circulant_graph(500, [1, 2]), support=500, max_nodes=3, alpha=0, beta=1)
    assert (len(result), result.undecided) == (2, 1)
    assert result.stats["lazy_search.searches_postponed"] == 1


def test_the_automatic_mode_shares_verdicts_among_synonyms():
    graph = nx.powerlaw_cluster_graph(200, 3, 0.3, seed=1).to_directed()
    exact, approximate = (grami.mine(graph, support=50, max_nodes=3, approximate=on) for on in (False, True))
    assert [found.pattern for found in approximate] == [found.pattern for found in exact]
    assert approximate.stats["synonyms.patterns_settled"] == exact.stats["synonyms.patterns_settled"] > 0
