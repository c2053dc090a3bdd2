"""The CSP, solved by the python-constraint library."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import constraint

from grami.csp.solvers import Pairs, Solver


def _one_of(pairs: Pairs) -> Any:
    return constraint.FunctionConstraint(lambda near, far: (near, far) in pairs)


class PythonConstraint(Solver):
    """To add constraints of your own, override `constrain`."""

    def constrain(self, problem: constraint.Problem) -> None:
        """Add the model's constraints to a problem whose variables are 0, 1, ..."""
        problem.addConstraint(constraint.AllDifferentConstraint())
        for source, target, pairs in self.model.edges:
            problem.addConstraint(_one_of(pairs), [source, target])

    def solve(self, variable: int, values: Sequence[int]) -> Sequence[int] | None:
        # The library's default solver keeps one order of variables; this one takes the fewest values first.
        problem = constraint.Problem(constraint.BacktrackingSolver())
        variables = range(len(self.model.domains))
        for number in variables:
            problem.addVariable(number, list(values if number == variable else self.model.domains[number]))
        problem.addConstraint(self._heartbeat())
        self.constrain(problem)
        solution = problem.getSolution()
        return None if solution is None else [solution[number] for number in variables]

    def _heartbeat(self) -> Any:
        """A constraint that always holds. The library calls it at every step, which lets a limit stop the search."""
        check = self.check

        class Heartbeat(constraint.Constraint):  # type: ignore[misc]
            def __call__(self, *_: object, **__: object) -> bool:
                check()
                return True

        return Heartbeat()
