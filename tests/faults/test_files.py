"""Part files after `kill -9`, a full disk, and standard streams that are closed or full."""

import os
import signal
import subprocess
import time
from pathlib import Path
from types import SimpleNamespace

import pytest
from processes import PATIENCE, bytes_written, finish, linux_only, part_files, running, wait_for

import grami
from grami.report import part_file
from grami.runtime.locks import try_lock

pytestmark = linux_only
ENDLESS = ["mine", "graphs/clique.lg", "-s", 1, "--threads", 1]
SHORT = ["mine", "graphs/small.lg", "-s", 1]
COMMANDS = {
    "mine": [*SHORT, "-o", "out"],
    "support": ["support", "graphs/small.lg", "(a)--(b)", "-o", "out"],
    "match": ["match", "graphs/small.lg", "(a)--(b)", "-o", "out"],
    "census": ["census", "graphs/small.lg", "-o", "out"],
    "motifs": ["motifs", "graphs/clustered.txt", "--max-nodes", 3, "--all", "-o", "out"],
    "report": ["report", "saved.jsonl", "--format", "csv", "-o", "out"],
    "convert": ["convert", "graphs/small.lg", "out.grami"],
}


def killed_run(output):
    """The part file that a killed run leaves."""
    before, size = part_files(), bytes_written()
    with running(*ENDLESS, "--format", "jsonl", "-o", output) as process:
        wait_for(lambda: bytes_written() > size, process)
    (left,) = set(part_files()) - set(before)
    return left


def test_the_next_run_to_the_same_output_clears_the_part_file():
    long_name = "é" * 120
    other = killed_run(long_name + "1")
    killed_run(long_name + "2")
    assert finish(*SHORT, "-o", long_name + "2").returncode == 0
    assert part_files() == [other]
    grami.mine("graphs/small.lg").save(long_name + "1")
    assert part_files() == []


def test_a_part_file_whose_run_is_still_dying_is_cleared(monkeypatch):
    with open(killed_run("out.jsonl"), "rb") as held:
        assert try_lock(held.fileno())
        monkeypatch.setattr(part_file, "time", SimpleNamespace(monotonic=time.monotonic, sleep=lambda _: held.close()))
        grami.mine("graphs/small.lg").save("out.jsonl")
    assert part_files() == []


def test_the_part_file_of_a_live_run_is_left_alone():
    with running(*ENDLESS, "-o", "out.jsonl") as process:
        wait_for(bytes_written, process)
        process.send_signal(signal.SIGSTOP)
        live = part_files()
        assert finish(*SHORT, "-o", "out.jsonl").returncode == 0
        assert part_files() == live
        process.send_signal(signal.SIGTERM)
        process.send_signal(signal.SIGCONT)
        assert process.wait(PATIENCE) == 143
    assert grami.load("out.jsonl").summary.source == "graphs/clique.lg"


def test_a_part_file_that_is_being_salvaged_is_an_input():
    left = Path(killed_run("out.jsonl"))
    left.write_text(left.read_text().rpartition("\n")[0])
    assert "truncated" in finish("report", left, "-o", "out.jsonl").stderr
    assert part_files() == [left.name]


def test_an_output_that_does_not_fit_leaves_the_old_one():
    Path("out.jsonl").write_text("old")
    finished = finish(*ENDLESS, "-o", "out.jsonl", setup="ulimit -f 8")
    assert (finished.returncode, part_files(), Path("out.jsonl").read_text()) == (2, [], "old")
    assert "Cannot write out.jsonl" in finished.stderr


@pytest.mark.parametrize(
    ("name", "redirects"), [*((name, ">&- 2>/dev/full") for name in COMMANDS), ("mine", "<&- >&- 2>&-")]
)
def test_broken_streams_cost_no_result_that_is_bound_for_a_file(command, name, redirects):
    grami.mine("graphs/small.lg").save("saved.jsonl")
    output = Path(COMMANDS[name][-1])
    assert command(*COMMANDS[name]).status == 0
    expected = output.read_bytes()
    output.unlink()
    assert finish(*COMMANDS[name], redirects=redirects).returncode == 0
    assert output.read_bytes() == expected


def test_a_standard_error_that_nobody_reads_costs_no_result():
    reading, writing = os.pipe()
    os.close(reading)
    with running(*SHORT, "--format", "jsonl", stdout=subprocess.PIPE, stderr=writing) as process:
        os.close(writing)
        assert len(process.communicate(timeout=PATIENCE)[0].splitlines()) == 9
    assert process.returncode == 0


@pytest.mark.parametrize(
    ("words", "redirects", "message"),
    [
        (ENDLESS, ">&-", "Standard output is closed"),
        (["info", "graphs/small.lg"], ">&-", "standard output: it is closed"),
        (SHORT, ">/dev/full", "standard output: No space left"),
        (["info", "-"], "<&-", "empty"),
    ],
)
def test_a_broken_stream_that_is_needed_is_an_error(words, redirects, message):
    finished = finish(*words, redirects=redirects)
    assert finished.returncode == 2
    assert message in finished.stderr


def test_an_error_keeps_its_status_without_standard_error():
    assert finish("mine", "missing.lg", redirects="2>/dev/full").returncode == 2
