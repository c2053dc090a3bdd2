"""AGraMi's budget: the steps that one search may take before its value is given up (GraMi paper, section 4)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from grami.csp.model import UNBOUNDED


class Approximation(NamedTuple):
    """The parameters of f(α) = αⁿ ∏|Dᵢ| + β, for α below 1.

    An `automatic` one promises no number of steps to any search. So it spends them on finding matches, and passes
    over the variables of a candidate that another variable has already left undecided.
    """

    alpha: float
    beta: int
    automatic: bool = False

    def steps(self, domain_sizes: Sequence[int]) -> int:
        """f(α), rounded down. It is worked out in logarithms, since the product soon overflows.

        >>> Approximation(0.1, 5).steps([100, 100, 100])
        1005
        """
        if self.alpha == 0 or 0 in domain_sizes:
            return min(self.beta, UNBOUNDED)
        exponent = math.fsum(math.log2(self.alpha) + math.log2(size) for size in domain_sizes)
        return min(int(2 ** min(exponent, 64) + 1e-6) + self.beta, UNBOUNDED)


# Three rounds of lazy search. They find nearly every match, and longer searches mostly refute, which adds no pattern.
AUTOMATIC = Approximation(alpha=0, beta=8192, automatic=True)
