"""Runs the `console`, `pycon` and `python` examples of the README and the docs. Those marked `sh` need other files."""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(console|pycon|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_console(block):
    """A command's shown output, if any, is its standard output, with or without its standard error."""
    prelude = f'grami() {{ {shlex.quote(sys.executable)} -m grami "$@"; }}\n'
    for line, shown in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        done = subprocess.run(["sh", "-c", prelude + line], capture_output=True, encoding="utf-8", check=False)
        assert done.returncode in ((2,) if "error:" in shown else (0, 3)), f"{line}\n{done.stderr}"
        notices = done.stderr.splitlines(keepends=True)
        views = [
            done.stdout,
            *("".join([*notices[:cut], done.stdout, *notices[cut:]]) for cut in range(len(notices) + 1)),
        ]
        matches = (doctest.OutputChecker().check_output(shown, view, FLAGS) for view in views)
        assert not shown.strip() or any(matches), f"{line}\n{done.stdout}{done.stderr}"


@pytest.mark.skipif(os.name != "posix", reason="the examples are for a POSIX shell")
@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(page.read_text("utf-8"))], ids=lambda p: p.name
)
def test_the_examples_work(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    names = {"__name__": "example"}
    for language, block in BLOCK.findall(page.read_text("utf-8")):
        if language == "console":
            run_console(block)
        elif language == "python":
            exec(compile(block, page.name, "exec"), names)
        else:
            session = doctest.DocTestParser().get_doctest(block, names, page.name, page.name, 0)
            assert doctest.DocTestRunner(optionflags=FLAGS).run(session, clear_globs=False).failed == 0
            names = session.globs


def anchors(page):
    """The names that GitHub gives to a page's headings."""
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([\w./-]*)(?:#([^)]*))?\)", page.read_text("utf-8"))
    for name, heading in targets:
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not heading or heading in anchors(target), f"{name}#{heading}"
