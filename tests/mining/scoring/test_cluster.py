"""A real scheduler and two worker processes on loopback give the local run's output."""

import socket
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from functools import partial

import distributed
import networkx as nx
import pytest
from dense_regions import PATHS_AND_CYCLES, assert_only_works_when_on, dense_regions

import grami

DASK = [sys.executable, "-m", "dask"]
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@contextmanager
def running(*words):
    with subprocess.Popen([*DASK, *map(str, words)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


def worker(address):
    return running("worker", address, "--nthreads", 1, "--no-nanny", *LOOPBACK)


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    contact = tmp_path_factory.mktemp("dask") / "scheduler.json"
    with ExitStack() as stack:
        stack.enter_context(running("scheduler", "--port", 0, "--scheduler-file", contact, *LOOPBACK))
        connected = stack.enter_context(
            distributed.Client(scheduler_file=str(contact), timeout=120, set_as_default=False)
        )
        connected.processes = [stack.enter_context(worker(connected.scheduler.address)) for _ in range(2)]
        connected.wait_for_workers(2, timeout=120)
        yield connected


def network(size, seed=1):
    graph = nx.powerlaw_cluster_graph(size, 3, 0.4, seed=seed)
    nx.set_node_attributes(graph, {node: "AAB"[node % 3] for node in graph}, "label")
    return graph


def listed(result):
    return [(found.pattern.nodes, found.pattern.edges, found.support, found.bound, found.details) for found in result]


def test_the_command_writes_the_same_bytes(client, command, examples):
    words = "mine", examples / "collaboration.lg", "-s", 2, "--max-nodes", 5, "--exact-support", "--format", "jsonl"
    local, remote = command(*words), command(*words, "--scheduler", client.scheduler.address)
    assert (remote.status, remote.out) == (0, local.out)
    assert local.out.count("\n") > 20


@pytest.mark.parametrize(
    ("source", "options"),
    [
        (network(300), {"support": 50, "max_nodes": 5}),
        (network(300), {"support": 50, "max_nodes": 5, "alpha": 0.015, "beta": 4}),
        (network(300), {"top_k": 8, "max_nodes": 4}),
        (network(60), {"support": 15, "max_nodes": 3, "delta": 2, "closed": True}),
        (network(100), {"support": 15, "max_nodes": 4, "induced": True, "walk": "depth"}),
        (network(40), {"support": 4, "max_edges": 3, "measure": "edge-disjoint", "bound": "lower"}),
        ([network(9, seed) for seed in range(12)], {"support": 8, "max_edges": 4}),
    ],
)
def test_other_modes_give_the_local_result(client, source, options):
    local, remote = grami.mine(source, **options), grami.mine(source, client=client, **options)
    assert (listed(remote), remote.undecided) == (listed(local), local.undecided)
    assert remote.stats["cluster.tasks"] > 0


@pytest.mark.parametrize("support", [300, 600])
def test_witnesses_spare_the_workers_as_many_searches_as_a_local_run(client, support):
    # Under a budget no step depends on timing. The client makes the brief searches at the lower threshold only.
    graph, options = grami.read(network(2000)), {"support": support, "max_nodes": 6, "alpha": 0, "beta": 200}
    local, remote = grami.mine(graph, **options), grami.mine(graph, client=client, **options)
    assert listed(remote) == listed(local)
    for counter in ("witnesses.matches_extended", "search.steps"):
        assert remote.stats[counter] == local.stats[counter] > 0


@pytest.mark.parametrize("options", [{}, {"measure": "occurrences"}, {"delta": 2, "deny_edges": [("A", "B")]}])
def test_motifs_are_the_local_ones(client, options):
    options = {"samples": 4, "level": 0.2, "max_nodes": 3, "all": True, **options}
    local, remote = grami.motifs(network(80), **options), grami.motifs(network(80), client=client, **options)
    assert listed(remote) == listed(local) != []


@pytest.mark.parametrize("name", ["twins", "look-ahead", "cuts"])
def test_switches_reach_the_workers_and_their_counters_come_back(client, name):
    options = {"support": 13, "exact_support": True, "client": client, **PATHS_AND_CYCLES}
    assert_only_works_when_on(name, partial(grami.mine, dense_regions(), **options))


def test_a_limit_stops_the_workers_and_frees_the_graph(client, tmp_path):
    result = grami.mine(nx.complete_graph(40), support=1, client=client, time_limit=1, checkpoint=tmp_path)
    assert result.summary.stopped_by == "the time limit"
    plugins = client.run(lambda dask_worker: list(dask_worker.plugins))
    assert not any(name.startswith("grami") for names in plugins.values() for name in names)


def test_a_worker_with_another_version_is_refused(client, monkeypatch):
    monkeypatch.setattr(grami, "__version__", "0.0.1")
    with pytest.raises(grami.GramiError, match=r"but this run has 0\.0\.1"):
        grami.mine(nx.path_graph(3), support=1, client=client)


def test_an_unreachable_scheduler_is_explained(command, examples):
    # The port is ours, and nothing listens on it.
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        finished = command("mine", examples / "collaboration.lg", "-s", 2, "--scheduler", address)
    assert finished.status == 2
    assert f"Cannot reach a Dask scheduler at {address}" in finished.err


def test_a_worker_killed_with_tasks_in_hand_costs_only_those(client, monkeypatch):
    graph, options = grami.read(network(2000)), {"support": 300, "max_nodes": 6, "exact_support": True}
    submit, batches = client.map, []

    def submit_and_kill(*arguments, **keywords):
        futures = submit(*arguments, **keywords)
        batches.append(futures)
        if len(batches) == 5:
            futures[0].result()
            client.processes[0].kill()
        return futures

    monkeypatch.setattr(client, "map", submit_and_kill)
    assert listed(grami.mine(graph, client=client, **options)) == listed(grami.mine(graph, **options))
    assert len(client.nthreads()) == 1
