"""The other solvers give the answers of the native one and of brute force."""

import networkx as nx
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import grami
from grami.csp.cp_sat import CpSat
from grami.csp.python_constraint import PythonConstraint


@settings(max_examples=settings().max_examples // 3)
@given(oracle.cases(max_edges=6), st.integers(1, 3), st.booleans())
def test_all_three_solvers_match_brute_force(case, threshold, exact):
    expected = oracle.frequent(case, threshold, max_edges=4)
    for solver in ("native", "python-constraint", "cp-sat"):
        result = grami.mine(case.to_networkx(), support=threshold, exact_support=exact, max_edges=4, solver=solver)
        assert oracle.supports(result) == (expected if exact else dict.fromkeys(expected, threshold))
        assert solver == "native" or "search.steps" not in result.stats


class CpSatWithoutZero(CpSat):
    def constrain(self, problem, variables):
        super().constrain(problem, variables)
        for variable in variables:
            problem.add(variable != self.model.ids.index(0))


class PythonConstraintWithoutZero(PythonConstraint):
    def constrain(self, problem):
        super().constrain(problem)
        problem.addConstraint(lambda *values: self.model.ids.index(0) not in values)


@pytest.mark.parametrize("solver", [CpSatWithoutZero, PythonConstraintWithoutZero])
def test_a_constraint_of_ones_own(solver):
    options = {"support": 1, "exact_support": True}
    constrained = grami.mine(nx.wheel_graph(5), solver=solver, **options)
    assert oracle.supports(constrained) == oracle.supports(grami.mine(nx.cycle_graph(4), **options))


@pytest.mark.parametrize("solver", ["python-constraint", "cp-sat"])
def test_a_time_limit_reaches_into_the_solver(solver):
    result = grami.mine(
        nx.Graph(nx.complete_bipartite_graph(20, 20).edges), support=1, max_degree=2, solver=solver, time_limit=0.5
    )
    assert result.summary.stopped_by == "the time limit"
