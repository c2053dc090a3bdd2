import sys

import pytest


@pytest.fixture
def mine(command, examples):
    return lambda *words: command("mine", examples / "collaboration.lg", "-s", 3, "--max-nodes", 4, *words)


@pytest.fixture
def saved(mine, tmp_path):
    mine("--examples", 2, "-o", tmp_path / "result.jsonl")
    return tmp_path / "result.jsonl"


@pytest.mark.parametrize("name", ["table", "jsonl", "csv", "lg", "html"])
def test_a_saved_result_gives_what_the_run_would_have(command, mine, saved, name):
    assert command("report", saved, "--format", name).out == mine("--examples", 2, "--format", name).out != ""


def test_the_default_is_the_page(command, saved, tmp_path):
    assert command("report", saved, "-o", tmp_path / "page.html").status == 0
    assert command("report", saved).out == (tmp_path / "page.html").read_text()


def test_a_terminal_is_spared_the_page(command, saved, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    status, out, err = command("report", saved)
    assert (status, out) == (0, "")
    assert "result.html" in err
    saved.with_suffix(".html").write_text("precious")
    assert command("report", saved).status == 2
    assert saved.with_suffix(".html").read_text() == "precious"


def test_a_truncated_result_is_reported_as_incomplete(command, saved):
    saved.write_text("".join(saved.read_text().splitlines(keepends=True)[:2]))
    status, out, err = command("report", saved, "--quiet")
    assert status == 0
    assert "truncated" in err
    assert ">Incomplete<" in out


def test_bad_input_writes_nothing(command, saved, examples, tmp_path):
    before = saved.read_text()
    for source, target in [(tmp_path / "absent", "a.html"), (examples / "collaboration.lg", "a.html"), (saved, saved)]:
        status, _, err = command("report", source, "-o", tmp_path / target)
        assert status == 2
        assert source.name in err
    assert [path.read_text() for path in tmp_path.iterdir()] == [before]
