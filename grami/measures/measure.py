"""What a walk asks of a support measure."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from itertools import accumulate, pairwise, repeat
from operator import attrgetter
from typing import Any, Literal, NamedTuple

from grami._kernel.engine import Candidate, EdgeType
from grami._kernel.engine.csp import forget_domains
from grami.graph.graph import Graph
from grami.measures.graph_ids import GraphIds, GraphNames
from grami.runtime.context import Context

Bound = Literal["exact", "lower", "upper"]
_BYTES_A_GRAPH = 4


class Scored(NamedTuple):
    """A frequent candidate. `bound` says what kind of number `support` is; `details` holds a measure's own findings."""

    candidate: Candidate
    support: int
    bound: Bound
    details: Mapping[str, Any] | None = None


class Columns:
    """Frequent candidates whose supports are all of one kind. In this form they reach a writer with no Python step
    for each, and a `Scored` is made only for a caller that iterates.

    With `names`, each support counts graphs, and `graphs` holds their positions as uint32, one list after the other.
    """

    def __init__(
        self,
        candidates: list[Candidate],
        supports: list[int],
        bound: Bound,
        names: GraphNames | None = None,
        graphs: bytes = b"",
    ) -> None:
        self.candidates = candidates
        self.supports = supports
        self.bound = bound
        self.names = names
        self.graphs = graphs

    def __len__(self) -> int:
        return len(self.candidates)

    def __iter__(self) -> Iterator[Scored]:
        rows = zip(self.candidates, self.supports, repeat(self.bound), self._details(), strict=False)
        # `Scored(...)` would be the call of a Python function for each.
        return map(tuple.__new__, repeat(Scored), rows)

    def in_parts(self, size: int) -> Iterator[Columns]:
        """The same candidates, `size` at a time."""
        end = 0
        for first in range(0, len(self), size):
            supports = self.supports[first : first + size]
            start, end = end, end + _BYTES_A_GRAPH * sum(supports)
            yield Columns(
                self.candidates[first : first + size], supports, self.bound, self.names, self.graphs[start:end]
            )

    def _details(self) -> Iterator[dict[str, GraphIds] | None]:
        names, graphs = self.names, self.graphs
        if names is None:
            return repeat(None)
        ends = accumulate(map(_BYTES_A_GRAPH.__mul__, self.supports), initial=0)
        return ({"graphs": GraphIds(names, graphs[start:end])} for start, end in pairwise(ends))


Scores = Columns | list[Scored]


def candidates_of(scores: Scores) -> list[Candidate]:
    """The candidates alone, in order."""
    return scores.candidates if isinstance(scores, Columns) else list(map(attrgetter("candidate"), scores))


def supports_of(scores: Scores) -> list[int]:
    """The supports alone, in order."""
    return scores.supports if isinstance(scores, Columns) else list(map(attrgetter("support"), scores))


class Measure(ABC):
    """An anti-monotone support. With `exact`, it reports true supports and not just verdicts."""

    def __init__(self, context: Context[Graph], exact: bool) -> None:
        self.context = context
        self.exact = exact

    @abstractmethod
    def ceiling(self, edge: EdgeType) -> int:
        """A support that no pattern with such an edge can exceed."""

    @abstractmethod
    def decide(self, batch: list[Candidate], threshold: int) -> None:
        """Work out which candidates are frequent. A Stop or Ctrl-C may end this at any point."""

    @abstractmethod
    def harvest(self, batch: list[Candidate], threshold: int) -> Scores:
        """The candidates that `decide` has shown to be frequent, in order, even if it was stopped.

        This frees what children will not need. A candidate that `decide` gave up counts in `stats["undecided"]`.
        """

    def batch_size(self, node_count: int) -> int:
        """How many candidates of this size to decide at once: enough to keep threads busy, in bounded memory."""
        bytes_each = node_count * self.context.graph.node_count // 4 + 1
        fewest = min(self._fewest_in_a_batch(), self.context.room(1 << 40) // bytes_each)
        return max(1, fewest, min(2048, self.context.room(32 << 20) // bytes_each))

    def _fewest_in_a_batch(self) -> int:
        return 4 * self.context.workers.count

    def release(self, candidates: list[Candidate]) -> None:
        """Free what was kept for the children of these frequent candidates."""
        forget_domains(self.context.workers, candidates)


class Wrapped(Measure):
    """Does what another measure does. A subclass changes one step."""

    def __init__(self, inner: Measure) -> None:
        super().__init__(inner.context, inner.exact)
        self.inner = inner

    def ceiling(self, edge: EdgeType) -> int:
        return self.inner.ceiling(edge)

    def decide(self, batch: list[Candidate], threshold: int) -> None:
        self.inner.decide(batch, threshold)

    def harvest(self, batch: list[Candidate], threshold: int) -> Scores:
        return self.inner.harvest(batch, threshold)

    def batch_size(self, node_count: int) -> int:
        return self.inner.batch_size(node_count)

    def release(self, candidates: list[Candidate]) -> None:
        self.inner.release(candidates)
