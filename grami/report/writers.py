"""Writes patterns as they are found, in the text formats."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable
from functools import cache
from typing import TextIO

from grami.graph.graph import Label
from grami.mining.found import SIGNS, Found
from grami.mining.summary import Summary
from grami.patterns.text import label_text

Writer = Callable[[Iterable[Found], Summary, TextIO], None]


def write_jsonl(patterns: Iterable[Found], summary: Summary, out: TextIO) -> None:
    """One JSON object a line."""
    # Few labels and edges make up all the patterns, so each is encoded once.
    encoded = cache(json.dumps)
    for found in patterns:
        nodes, edges = ", ".join(map(encoded, found.pattern.nodes)), ", ".join(map(encoded, found.pattern.edges))
        exact = "true" if found.exact else "false"
        more = ", " + json.dumps(found.details)[1:-1] if found.details else ""
        out.write(f'{{"nodes": [{nodes}], "edges": [{edges}], "support": {found.support}, "exact": {exact}{more}}}\n')


def write_lg(patterns: Iterable[Found], summary: Summary, out: TextIO) -> None:
    """One `t` block a pattern, with its support after a star, as gSpan writes it."""
    for number, found in enumerate(patterns):
        out.write(f"t # {number} * {found.support}\n{lg_lines(found)}")


def lg_lines(found: Found) -> str:
    """A pattern's `v` and `e` lines."""

    def field(label: Label) -> str:
        return "" if label is None else " " + label_text(label)

    lines = [f"v {position}{field(label)}\n" for position, label in enumerate(found.pattern.nodes)]
    lines += [f"e {source} {target}{field(label)}\n" for source, target, label in found.pattern.edges]
    return "".join(lines)


def write_table(patterns: Iterable[Found], summary: Summary, out: TextIO) -> None:
    """Aligned columns, with each pattern in the text syntax."""
    for number, found in enumerate(patterns):
        if number == 0:
            out.write(f"{'support':>10}  nodes  edges  pattern\n")
        pattern = found.pattern
        support = f"{SIGNS[found.bound]}{found.support}"
        out.write(f"{support:>10}  {len(pattern.nodes):5}  {len(pattern.edges):5}  {pattern}\n")


WRITERS: dict[str, Writer] = {"table": write_table, "jsonl": write_jsonl, "lg": write_lg}
