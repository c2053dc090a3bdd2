"""Candidate generation for the depth-first walk."""

from collections.abc import Sequence

from . import Candidate, Index, Lattice, Queue, Workers

class Repository:
    """The shapes met so far: a hash table on local invariants, with an isomorphism test on a hit."""

    def __init__(self, directed: bool, /) -> None: ...

class Brood:
    """The children of `parents` that no other parents give. Without a repository, the canonical form decides which.

    `elder` is the brood that the parents belong to. What failed there is not tried again.
    """

    def __init__(
        self,
        workers: Workers,
        index: Index,
        lattice: Lattice,
        parents: Sequence[Candidate],
        elder: Brood | None,
        repository: Repository | None,
        /,
    ) -> None: ...
    def hand_over(self) -> Queue:
        """The children, once."""
    def keep(self, frequent: Sequence[Candidate], /) -> None:
        """Tell which children will be parents, before any of them is."""
    @property
    def counts(self) -> tuple[int, int, int, int]:
        """The patterns generated, the look-ups, the isomorphism tests and the duplicates."""
