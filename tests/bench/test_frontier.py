from importlib import import_module
from pathlib import Path

import pytest


@pytest.fixture
def frontier(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).resolve().parents[2] / "bench")
    return import_module("frontier")


@pytest.mark.parametrize("guess", [20, 100, 200])
@pytest.mark.parametrize("power", [1, 4, 30])
@pytest.mark.parametrize(("wall", "lowest"), [(1, 1), (40, 42), (99, 100), (100, 100), (140, 146)])
def test_the_ladder_ends_on_the_lowest_rung_that_finishes(frontier, wall, lowest, power, guess):
    def attempt(support):
        return frontier.Finished(support, 0, 29 * (wall / support) ** power) if support >= wall else None

    assert frontier.lowest_threshold(attempt, 100, guess, 30).support == lowest
