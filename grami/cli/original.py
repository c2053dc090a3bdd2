"""The command line of the original GraMi: `grami -f FILE -s 160 -t 1 -p 1 -d 200`, which writes Output.txt."""

from __future__ import annotations

import os
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from typing import TextIO

from grami.cli.console import Console
from grami.cli.mine import conclude, mine_into
from grami.errors import InputError, OptionError
from grami.mining.found import Found
from grami.mining.request import Request
from grami.mining.summary import Summary
from grami.report.lg import lg_lines
from grami.report.output import destination

_OUTPUT, _DATA_FOLDER = "Output.txt", "Datasets"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("-f", required=True, metavar="FILE", help=f"the graph, as given or under {_DATA_FOLDER}/")
    parser.add_argument("-s", required=True, metavar="S", help="as --support")
    parser.add_argument("-t", choices=["0", "1"], default="0", help="1 for a directed graph")
    parser.add_argument("-p", choices=["0", "1"], default="0", help="1 for δ patterns, with the edge labels as lengths")
    parser.add_argument("-d", metavar="D", help="with -p 1, as --delta")
    parser.add_argument("-l", metavar="N", help="as --max-label-count")
    parser.add_argument("-approxA", metavar="A", help="as --alpha")
    parser.add_argument("-approxB", metavar="B", help="as --beta")


def _graph_path(name: str) -> str:
    for path in (name, os.path.join(_DATA_FOLDER, name)):
        if os.path.exists(path):
            return path
    raise InputError(f"{name} is neither here nor under {_DATA_FOLDER}/. Give -f the file's path.")


def execute(arguments: Namespace) -> int:
    started = time.monotonic()
    by_distance = arguments.p == "1"
    if by_distance and arguments.d is None:
        raise OptionError("-p 1 mines patterns within a distance. Give that with -d.")
    request = Request(
        {
            "support": arguments.s,
            "directed": arguments.t == "1",
            "delta": arguments.d if by_distance else None,
            "distance": "weight" if by_distance else None,
            "max_label_count": arguments.l,
            "alpha": arguments.approxA,
            "beta": None if arguments.approxA is None else arguments.approxB,
        }
    )

    def write(patterns: Iterable[Found], _: Summary, out: TextIO) -> None:
        blocks = [f"{number}:\n{lg_lines(found)}" for number, found in enumerate(patterns)]
        out.write(f"{time.monotonic() - started:.3f}\n{len(blocks)}\n")
        out.writelines(blocks)

    path, console = _graph_path(arguments.f), Console()
    with destination(_OUTPUT, [path]) as out:
        run = mine_into(out, write, request, request.read(path), console)
    status = conclude(run, console)
    console.notice(f"Wrote {_OUTPUT}.")
    return status
