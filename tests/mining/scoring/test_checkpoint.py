"""A resumed run gives what an unbroken run gives."""

import errno
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import grami
from grami.mining.scoring import journal
from grami.runtime.watch import Stop, Watch

LOG = "grami-checkpoint.log"


def network(size=300, seed=1):
    graph = nx.powerlaw_cluster_graph(size, 3, 0.4, seed=seed)
    nx.set_node_attributes(graph, {node: "AAB"[node % 3] for node in graph}, "label")
    return graph


def listed(result):
    return [(found.pattern.nodes, found.pattern.edges, found.support, found.bound, found.details) for found in result]


def contents(folder):
    return {path.name: (path.read_bytes(), path.stat().st_mtime_ns) for path in folder.iterdir()}


def forest(count):
    trees = [nx.bfs_tree(nx.random_labeled_tree(9, seed=seed), 0) for seed in range(count)]
    for tree in trees:
        nx.set_node_attributes(tree, {node: "AB"[node % 2] for node in tree}, "label")
    return trees


COLLECTION = [network(9, seed) for seed in range(12)]
MODES = {
    "verdicts": (network(), {"support": 50, "max_nodes": 5}),
    "exact": (network(), {"support": 50, "max_nodes": 5, "exact_support": True}),
    "closed": (network(), {"support": 50, "max_nodes": 4, "closed": True}),
    "depth": (network(), {"support": 50, "max_nodes": 5, "walk": "depth"}),
    "top-k": (network(), {"top_k": 30, "max_nodes": 5}),
    "approximate": (network(), {"support": 50, "max_nodes": 5, "alpha": 0.015, "beta": 4}),
    "delta": (network(60), {"support": 15, "max_nodes": 4, "delta": 2}),
    "induced": (network(), {"support": 50, "max_nodes": 4, "induced": True}),
    "disjoint": (network(40), {"support": 4, "max_edges": 3, "measure": "node-disjoint"}),
    "upper bound": (network(40), {"support": 5, "max_edges": 3, "measure": "edge-disjoint", "bound": "upper"}),
    "collection": (COLLECTION, {"support": 8, "max_edges": 4}),
    "partitions": (COLLECTION, {"support": 8, "max_edges": 4, "partitions": 2}),
    "contrast": (COLLECTION, {"support": 4, "max_edges": 4, "classes": list("xy" * 6), "contrast": "x,y"}),
    "rooted": (forest(12), {"support": 3, "shape": "unordered-tree"}),
}


@pytest.mark.parametrize("mode", MODES)
def test_a_run_stopped_again_and_again_ends_as_an_unbroken_one(mode, tmp_path, monkeypatch):
    source, options = MODES[mode]
    graph = grami.read(source)
    expected = grami.mine(graph, **options)
    assert len(expected) > 5
    for allowed in range(2, 1000, 3):
        checks = iter(range(allowed))

        def check(watch, checks=checks):
            if next(checks, None) is None:
                raise Stop("the test")

        monkeypatch.setattr(Watch, "check", check)
        result = grami.mine(graph, checkpoint=tmp_path, threads=1 + allowed % 3, **options)
        if result.complete:
            break
    assert (listed(result), result.undecided) == (listed(expected), expected.undecided)
    assert result.stats["checkpoint.verdicts_reused"] > 0


@settings(max_examples=settings().max_examples // 2)
@given(oracle.cases(), st.integers(1, 3), st.floats(0, 1), st.booleans())
def test_a_log_that_is_cut_or_damaged_anywhere_still_gives_the_right_answer(case, threshold, share, cut):
    with tempfile.TemporaryDirectory() as folder:
        options = {"support": threshold, "exact_support": True, "checkpoint": folder}
        grami.mine(case.to_networkx(), **options)
        log = Path(folder, LOG)
        whole = log.read_bytes()
        at = int(share * len(whole))
        log.write_bytes(whole[:at] if cut else whole[:at] + b"\xff\x00\xff" + whole[at + 3 :])
        for _ in range(2):
            assert oracle.supports(grami.mine(case.to_networkx(), **options)) == oracle.frequent(case, threshold)


def test_work_inside_a_stopped_pattern_is_kept(tmp_path):
    graph = grami.read(network(20_000))
    options = {"support": 9000, "max_nodes": 7, "max_degree": 2, "exact_support": True}
    for _ in range(2000):
        if (result := grami.mine(graph, checkpoint=tmp_path, time_limit=0.01, **options)).complete:
            break
    assert listed(result) == listed(grami.mine(graph, **options))


@pytest.mark.parametrize(
    ("graph", "options", "words"),
    [
        (network(seed=2), {}, "another graph"),
        (network(), {"support": 51}, 'support was "50", and is now "51"'),
        (network(), {"max_nodes": 4}, "max_nodes"),
    ],
)
def test_another_run_is_refused_and_touches_nothing(tmp_path, graph, options, words):
    first = {"support": 50, "max_nodes": 3, "checkpoint": tmp_path}
    grami.mine(network(), **first)
    before = contents(tmp_path)
    with pytest.raises(grami.GramiError, match=words):
        grami.mine(graph, **first | options)
    assert contents(tmp_path) == before


@pytest.mark.parametrize(("header", "words"), [('{"version": 3}', "newer grami"), ("{", "damaged"), ("[]", "damaged")])
def test_a_newer_or_damaged_header_is_refused(tmp_path, header, words):
    (tmp_path / "grami-checkpoint.json").write_text(header)
    before = contents(tmp_path)
    with pytest.raises(grami.GramiError, match=words):
        grami.mine(network(), support=50, checkpoint=tmp_path)
    assert contents(tmp_path) == before


def test_two_runs_cannot_share_one(tmp_path):
    options = {"support": 50, "max_nodes": 3, "checkpoint": tmp_path}
    first = grami.iter_mine(network(), **options)
    next(first)
    with pytest.raises(grami.GramiError, match="Another run"):
        grami.mine(network(), **options)
    list(first)
    assert grami.mine(network(), **options).complete


def test_a_full_disk_stops_the_run_and_loses_nothing(tmp_path, monkeypatch):
    options = {"support": 50, "max_nodes": 5}
    append = journal.Journal.append

    def append_until_full(self, payload):
        if (tmp_path / LOG).stat().st_size > 2000:
            self._log.write(b"\x40\0\0\0half a frame")
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        append(self, payload)

    with monkeypatch.context() as patch:
        patch.setattr(journal.Journal, "append", append_until_full)
        assert "No space" in grami.mine(network(), checkpoint=tmp_path, **options).summary.stopped_by
    assert listed(grami.mine(network(), checkpoint=tmp_path, **options)) == listed(grami.mine(network(), **options))


def test_kills_at_random_moments_lose_and_repeat_nothing(tmp_path):
    graph = network(2000)
    lines = [f"v {n} {graph.nodes[n]['label']}\n" for n in graph] + [f"e {u} {v}\n" for u, v in graph.edges]
    (tmp_path / "g.lg").write_text("".join(lines))
    words = [sys.executable, "-m", "grami", "mine", "g.lg", "-s", "300", "--max-nodes", "6", "--exact-support", "-q"]
    subprocess.run([*words, "-o", "unbroken.jsonl"], cwd=tmp_path, check=True)
    resumable, log = [*words, "-o", "resumed.jsonl", "--checkpoint", "work"], tmp_path / "work" / LOG
    chance = random.Random(1)
    for _ in range(6):
        enough = (log.stat().st_size if log.exists() else 0) + chance.randrange(1, 6000)
        with subprocess.Popen(resumable, cwd=tmp_path) as process:
            while process.poll() is None and not (log.exists() and log.stat().st_size >= enough):
                time.sleep(0.001)
            time.sleep(chance.random() / 100)
            process.kill()
    subprocess.run(resumable, cwd=tmp_path, check=True)
    resumed = (tmp_path / "resumed.jsonl").read_text()
    assert resumed == (tmp_path / "unbroken.jsonl").read_text()
    assert resumed.count("\n") > 100


def test_a_resumed_approximate_run_has_the_witnesses_of_an_unbroken_one(tmp_path):
    graph, options = grami.read(network(1500)), {"support": 400, "max_nodes": 6, "alpha": 0, "beta": 7}
    unbroken = grami.mine(graph, **options)
    first = grami.mine(graph, checkpoint=tmp_path, max_patterns=len(unbroken) // 2, **options)
    resumed = grami.mine(graph, checkpoint=tmp_path, **options)
    assert (listed(resumed), resumed.undecided) == (listed(unbroken), unbroken.undecided)
    assert unbroken.undecided > 0 and resumed.stats["checkpoint.verdicts_reused"] > 0
    counter = "witnesses.matches_extended"
    assert first.stats[counter] + resumed.stats[counter] == unbroken.stats[counter] > 0
