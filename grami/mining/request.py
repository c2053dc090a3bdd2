"""Sorts keyword options into those of reading, of mining and of constraints, and starts a run with them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from grami.errors import OptionError, suggestion
from grami.graph.graph import Graph
from grami.io.options import ReadOptions
from grami.io.read import load_graph
from grami.mining.options import MiningOptions
from grami.mining.run import Run
from grami.patterns.constraints import Constraints


class Request:
    """Checked options. A constraint given as a keyword overrides the one in `constraints`."""

    def __init__(self, keywords: dict[str, Any]) -> None:
        rest = dict(keywords)
        self.reading = ReadOptions.take(rest)
        self.mining = MiningOptions.take(rest)
        overrides = {name: value for name in Constraints.declared if (value := rest.pop(name, None)) is not None}
        for name in rest:
            known = [*ReadOptions.declared, *MiningOptions.declared, *Constraints.declared]
            raise OptionError(f"There is no option {name!r}.{suggestion(name, known)}")
        given = self.mining.constraints
        if given is not None and not isinstance(given, Constraints):
            from grami.mining.constraint_file import load_constraints

            given = load_constraints(given)
        self.constraints: Constraints = (given or Constraints()).replace(**overrides)

    def read(self, source: Any) -> Graph:
        """The graph to mine."""
        return load_graph(source, self.reading)

    def start(self, graph: Graph, warn: Callable[[str], None]) -> Run:
        """A run that has done no work yet."""
        return Run(graph, self.mining, self.constraints, warn)
