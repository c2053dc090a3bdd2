"""Writes patterns of molecules as a SMARTS file."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TextIO

from grami.mining.found import Found
from grami.mining.summary import Summary


def write_smarts(patterns: Iterable[Found], summary: Summary, out: TextIO) -> None:
    """One query a line, then a tab and its support, where chemistry programs expect a name."""
    for found in patterns:
        out.write(f"{found.pattern.to_smarts()}\t{found.support}\n")
