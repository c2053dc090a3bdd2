import errno
import json
import subprocess
import sys

import pytest

from grami.cli import convert


@pytest.mark.parametrize(
    ("name", "reading", "mining"),
    [
        ("collaboration.lg", [], ["-s", 3, "--max-nodes", 4, "--examples", 2]),
        ("collaboration.lg", [], ["-s", 4, "--max-nodes", 3, "--delta", 2]),
        ("signalling.lg", ["--directed"], ["-s", 2, "--exact-support"]),
        ("visits.trees", [], ["-s", 2, "--shape", "ordered-tree"]),
        ("molecules.csv", [], ["-s", 3, "--max-edges", 3]),
    ],
)
def test_a_cache_gives_the_results_of_its_source(command, examples, tmp_path, name, reading, mining):
    cache = tmp_path / "graph.grami"
    assert command("convert", examples / name, cache, *reading).status == 0
    original, cached = command("mine", examples / name, *reading, *mining), command("mine", cache, *mining)
    assert original.status == cached.status == 0
    assert cached.out == original.out != ""
    facts = [
        json.loads(command("info", *words, "--format", "json").out) for words in ([examples / name, *reading], [cache])
    ]
    assert facts[1] == facts[0] | {"source": str(cache), "format": f"cache of {examples / name}"}


def test_a_cache_passes_through_pipes(examples):
    def run(*words, given):
        return subprocess.run(
            [sys.executable, "-m", "grami", *words], input=given, capture_output=True, check=True
        ).stdout

    cache = run("convert", "-", "-", given=(examples / "collaboration.lg").read_bytes())
    assert json.loads(run("info", "-", "--format", "json", given=cache))["edges"] == 28


def test_an_input_is_never_replaced(command, examples, tmp_path):
    cache = tmp_path / "graph.grami"
    command("convert", examples / "collaboration.lg", cache)
    before = cache.read_bytes()
    status, _, err = command("convert", cache, cache, "--ignore-edge-labels")
    assert (status, cache.read_bytes()) == (2, before) and "is an input" in err


def test_another_ending_is_refused(command, examples, tmp_path):
    other = tmp_path / "other.lg"
    other.write_text("v 1 A\n")
    status, _, err = command("convert", examples / "collaboration.lg", other)
    assert (status, other.read_text()) == (2, "v 1 A\n") and "ends in .grami" in err


def test_a_full_disk_leaves_the_old_cache(command, examples, tmp_path, monkeypatch):
    def fail(_, stream):
        stream.write(b"half")
        raise OSError(errno.ENOSPC, "No space left on device")

    cache = tmp_path / "graph.grami"
    cache.write_bytes(b"old")
    monkeypatch.setattr(convert, "save", fail)
    status, _, err = command("convert", examples / "collaboration.lg", cache)
    assert (status, cache.read_bytes(), list(tmp_path.iterdir())) == (2, b"old", [cache]) and "No space" in err


def test_a_cache_that_is_cut_short_is_an_error(command, examples, tmp_path):
    cache = tmp_path / "graph.grami"
    command("convert", examples / "collaboration.lg", cache)
    cache.write_bytes(cache.read_bytes()[:-1])
    status, out, err = command("mine", cache, "-s", 3)
    assert (status, out) == (2, "") and err.count("graph.grami") == 1 and "cut short" in err
