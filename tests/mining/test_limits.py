"""Limits, Ctrl-C, and what an incomplete or empty result says."""

import signal

import networkx as nx
import pytest

import grami
from grami.mining.request import Request
from grami.mining.threshold import parse_threshold

KARATE = {"graph": nx.karate_club_graph(), "node_label": "club", "support": 8, "max_nodes": 5}
# Its lattice is astronomically large, so a run on it ends only if it is stopped.
ENDLESS = {"graph": nx.complete_graph(40), "support": 1}


def patterns(result):
    return [found.pattern for found in result]


@pytest.mark.parametrize("limit", [1, 3, 4, 20])
def test_a_pattern_limit_keeps_the_first_patterns_and_says_which_sizes_are_whole(limit):
    whole, cut = grami.mine(**KARATE), grami.mine(**KARATE, max_patterns=limit)
    assert patterns(cut) == patterns(whole)[:limit]
    assert not cut.complete
    assert all(len(found.pattern.edges) > cut.summary.whole_up_to for found in whole[limit:])


def test_a_pattern_limit_that_is_just_enough_cuts_nothing():
    options = {"graph": nx.path_graph(4), "support": 1}
    assert grami.mine(**options, max_patterns=3).complete
    assert not grami.mine(**options, max_patterns=2).complete


def test_a_time_limit_keeps_what_was_found():
    result = grami.mine(**ENDLESS, time_limit=0.3)
    assert (result.complete, result.summary.stopped_by) == (False, "the time limit")
    connected_graphs_by_edges = [1, 1, 3, 5, 12, 30, 79, 227, 710, 2322, 8071, 29503, 112822, 450141]
    sizes = [len(found.pattern.edges) for found in result]
    whole = result.summary.whole_up_to
    assert [sizes.count(size + 1) for size in range(whole)] == connected_graphs_by_edges[:whole]


def test_a_time_limit_reaches_into_one_search():
    # The small side has too few nodes for a cycle of 34. Three edges within the large side hide that from every test
    # short of the search, which takes for ever.
    def is_path_or_long_cycle(pattern):
        return len(pattern.edges) < len(pattern.nodes) or len(pattern.nodes) == 34

    constraints = grami.Constraints(max_degree=2, predicate=is_path_or_long_cycle, anti_monotone=True)
    without_twins = nx.Graph((one, 30 + other) for one in range(14) for other in range(30) if one != other)
    without_twins.add_edges_from([(30, 31), (32, 33), (34, 35)])
    nx.add_path(without_twins, range(100, 135))
    result = grami.mine(without_twins, support=1, constraints=constraints, time_limit=1)
    assert result.summary.stopped_by == "the time limit"
    assert result.summary.whole_up_to == 33
    assert len(result) == 34, "the path of 34 edges was proven in the batch that was stopped"


@pytest.fixture
def ctrl_c_soon():
    if not hasattr(signal, "setitimer"):
        pytest.skip("needs interval timers")

    def interrupt(_, frame):
        # Python ignores an exception in a garbage collector's callback, and Hypothesis has one.
        if frame.f_globals["__name__"].startswith("grami"):
            raise KeyboardInterrupt
        signal.setitimer(signal.ITIMER_REAL, 0.01)

    before = signal.signal(signal.SIGALRM, interrupt)
    yield lambda: signal.setitimer(signal.ITIMER_REAL, 0.3)
    signal.setitimer(signal.ITIMER_REAL, 0)
    signal.signal(signal.SIGALRM, before)


def test_ctrl_c_gives_back_what_mine_found(ctrl_c_soon):
    graph = grami.read(ENDLESS["graph"])
    grami.mine(graph, support=1, max_edges=1)
    ctrl_c_soon()
    with pytest.warns(grami.GramiWarning, match="incomplete"):
        result = grami.mine(graph, support=1, time_limit=30)
    assert len(result) > 0
    assert not result.complete


def test_ctrl_c_is_raised_by_iter_mine(ctrl_c_soon):
    lazy = grami.iter_mine(**ENDLESS, time_limit=30)
    ctrl_c_soon()
    with pytest.raises(KeyboardInterrupt):
        list(lazy)


def test_iter_mine_is_lazy_and_warns_of_a_limit():
    assert len(next(grami.iter_mine(**ENDLESS)).pattern.edges) == 1
    with pytest.warns(grami.GramiWarning, match="pattern limit"):
        assert len(list(grami.iter_mine(**ENDLESS, max_patterns=5))) == 5


def test_progress_is_reported():
    request = Request({"support": 1, "max_edges": 4})
    run = request.start(request.read(ENDLESS["graph"]), print)
    seen = []
    run.watch.observer = lambda watch: seen.append((watch.stage, watch.candidates, watch.found))
    assert len(list(run)) == 10
    assert ("4 edges", 5, 5) in seen


@pytest.mark.parametrize(("nodes", "max_nodes", "complete"), [(70, None, False), (70, 64, True), (64, None, True)])
def test_the_limit_of_64_nodes(nodes, max_nodes, complete):
    result = grami.mine(nx.path_graph(nodes), support=1, max_nodes=max_nodes)
    assert (len(result), result.complete) == (63, complete)


def test_an_empty_result_says_why():
    summary = grami.mine(nx.path_graph(5), support=6).summary
    assert "single edge is 5" in summary.why_empty
    assert "MNI" in summary.why_empty
    assert "filters" in grami.mine(nx.path_graph(5), support=1, min_edges=9).summary.why_empty
    assert "no edge" in grami.mine(nx.empty_graph(3), support=1).summary.why_empty


@pytest.mark.parametrize(
    ("given", "count"),
    [("7%", 7), (0.07, 7), ("0.07", 7), ("7.01%", 8), (7, 7), ("7", 7), (7.0, 7), ("100%", 100), ("1e-9", 1), (1.0, 1)],
)
def test_thresholds_round_up_exactly(given, count):
    assert parse_threshold(given).count(100) == count


@pytest.mark.parametrize("support", [0, -1, 1.5, "0%", "101%", "many", "nan", "1e999999999", "", True, "1/0"])
def test_impossible_thresholds_are_refused(support):
    with pytest.raises(grami.GramiError, match="support"):
        grami.mine(nx.path_graph(3), support=support)


def test_huge_numbers_are_no_trouble():
    assert len(grami.mine(nx.path_graph(3), support=10**30)) == 0
    huge = dict.fromkeys(["max_nodes", "max_edges", "max_degree", "max_label_count", "max_patterns"], 10**30)
    assert len(grami.mine(nx.path_graph(3), support=1, **huge)) == 2


def test_an_unknown_option_names_the_nearest():
    with pytest.raises(grami.GramiError, match="nearest is 'max_nodes'"):
        grami.mine(nx.path_graph(3), support=1, max_node=3)
