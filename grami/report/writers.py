"""The output formats. A writer takes the patterns as they are found; the summary is final once they have ended."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import lru_cache
from importlib import import_module
from itertools import starmap
from typing import TextIO

from grami.graph.graph import Label
from grami.mining.found import Found
from grami.mining.summary import Summary
from grami.patterns.text import label_text

Writer = Callable[[Iterable[Found], Summary, TextIO], None]


def write_lg(patterns: Iterable[Found], summary: Summary, out: TextIO) -> None:
    """One `t` block a pattern, with its support after a star, as gSpan writes it."""
    for number, found in enumerate(patterns):
        out.write(f"t # {number} * {found.support}\n{lg_lines(found)}")


def lg_lines(found: Found) -> str:
    """A pattern's `v` and `e` lines."""
    pattern = found.pattern
    return "".join([*starmap(_node_line, enumerate(pattern.nodes)), *starmap(_edge_line, pattern.edges)])


def _field(label: Label) -> str:
    return "" if label is None else " " + label_text(label)


@lru_cache(maxsize=1 << 14, typed=True)
def _node_line(position: int, label: Label) -> str:
    return f"v {position}{_field(label)}\n"


@lru_cache(maxsize=1 << 14, typed=True)
def _edge_line(source: int, target: int, label: Label) -> str:
    return f"e {source} {target}{_field(label)}\n"


def _imported_late(module: str, name: str) -> Writer:
    """A run needs one format, and loading them all would slow every start."""

    def write(patterns: Iterable[Found], summary: Summary, out: TextIO) -> None:
        getattr(import_module(f"grami.report.{module}"), name)(patterns, summary, out)

    return write


WRITERS: dict[str, Writer] = {
    "table": _imported_late("table", "write_table"),
    "jsonl": _imported_late("jsonl", "write_jsonl"),
    "csv": _imported_late("spreadsheet", "write_csv"),
    "lg": write_lg,
    "smarts": _imported_late("smarts", "write_smarts"),
    "html": _imported_late("page", "write_html"),
}
