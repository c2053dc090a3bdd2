"""What is known of one candidate's number of disjoint occurrences."""

from __future__ import annotations

from grami._kernel.engine import Candidate
from grami._kernel.engine.packing import Knot

UNKNOWN = 2**32 - 1


class Count:
    """The number lies between `lower` and `upper`. With `exact`, a verdict against `threshold` is not enough.

    Once the occurrences are listed, the number is `solved` plus the largest packing of each of the `knots`.
    """

    __slots__ = ("candidate", "exact", "knots", "lower", "solved", "threshold", "upper")

    def __init__(self, candidate: Candidate, threshold: int, exact: bool) -> None:
        self.candidate = candidate
        self.threshold = threshold
        self.exact = exact
        self.lower = 0
        self.upper = UNKNOWN
        self.solved = 0
        self.knots: list[Knot] = []

    @property
    def is_open(self) -> bool:
        """Whether more must be learnt."""
        return self.upper >= self.threshold and self.lower < (self.upper if self.exact else self.threshold)

    def narrow(self, lower: int = 0, upper: int = UNKNOWN) -> None:
        """Take in further bounds."""
        self.lower = max(self.lower, lower)
        self.upper = min(self.upper, upper)

    def knot_sums(self) -> tuple[int, int]:
        """The two bounds that the listed occurrences give."""
        return (
            self.solved + sum(knot.lower for knot in self.knots),
            self.solved + sum(knot.upper for knot in self.knots),
        )

    def add_up_knots(self) -> None:
        """Take in the bounds of the knots, and let go of those that are no longer needed."""
        self.narrow(*self.knot_sums())
        self.solved += sum(knot.lower for knot in self.knots if knot.lower == knot.upper)
        self.knots = [knot for knot in self.knots if knot.lower < knot.upper and self.is_open]


def still_open(counts: list[Count]) -> list[Count]:
    """Those of which more must be learnt."""
    return [count for count in counts if count.is_open]
