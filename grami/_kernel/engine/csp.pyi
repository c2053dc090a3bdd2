"""The steps of IsFrequent, each over a batch of candidates."""

import enum
from collections.abc import Sequence

from . import Candidate, Index, Workers

class Goal(enum.Enum):
    """How much must be proven before the search may stop."""

    VERDICT = 0
    SUPPORT = 1
    IMAGES = 2

class SweepCounts:
    matches: int
    refuted: int
    postponed: int
    propagated: int
    steps: int
    twins_skipped: int
    twins_refuted: int
    values_sifted: int
    look_aheads: int
    branches_refuted: int
    settled_by_restarts: int
    found_in_shortlists: int
    refuted_in_pockets: int

class Shortcuts:
    """How the search avoids work. A new one has all switched off."""

    skip_twins: bool
    sifts: bool
    gives_up: bool
    ends_with_restarts: bool
    look_ahead_after: int
    """The steps that a branch takes before it first looks ahead."""
    restart_steps: int
    """The length of each random try that comes before a long search."""
    focus_from: int
    """The least budget that goes to one domain at a time."""
    shortlist: int
    """How many values of a long row the first try of a search reads."""
    pockets_after: int
    """A search with a larger budget first looks for a pocket."""

class WitnessMeter:
    @property
    def bytes(self) -> int:
        """What the witnesses that were kept with this meter hold now."""

class Completions:
    """The values that are known to fit beside a clique, in one undirected graph."""

    def prove(self, workers: Workers, index: Index, batch: Sequence[Candidate], fewest_uses: int, /) -> int:
        """Prove those values, and return how many. A completion is searched for once it has had `fewest_uses`."""

def open_domains(
    workers: Workers, index: Index, batch: Sequence[Candidate], share_orbits: bool, threshold: int, goal: Goal, /
) -> int:
    """Give node-consistent domains to those that have none, and set the goal. Returns how many variables share one."""

def inherit_domains(workers: Workers, batch: Sequence[Candidate], /) -> int:
    """Keep only the values that every parent allows. Returns how many were removed."""

def enforce_arc_consistency(workers: Workers, index: Index, batch: Sequence[Candidate], /) -> int:
    """Returns how many values were removed."""

def plan_for_children(
    workers: Workers, index: Index, batch: Sequence[Candidate], meter: WitnessMeter, room: int, max_nodes: int, /
) -> None:
    """Let each candidate whose children can use witnesses keep `room` bytes of them."""

def extend_witnesses(workers: Workers, index: Index, batch: Sequence[Candidate], /) -> int:
    """Prove values by the parents' witnesses. Returns how many of those became matches."""

def refute_by_obstructions(workers: Workers, index: Index, batch: Sequence[Candidate], /) -> int:
    """Remove the values whose regions of the graph cannot hold a piece of the pattern. Returns how many."""

def settle_bicliques(
    workers: Workers, index: Index, batch: Sequence[Candidate], paths_for_each_proof: int, team_up: bool, /
) -> int:
    """Decide the bicliques that need no more than so many paths read for each proof. Returns how many."""

def refute_by_cuts(workers: Workers, index: Index, batch: Sequence[Candidate], /) -> int:
    """Remove the values that lie in too small a part of the graph, cut off by one node. Returns how many."""

def sweep(
    workers: Workers,
    index: Index,
    tasks: Sequence[tuple[Candidate, int, Sequence[tuple[int, int, int]]]],
    induced: bool,
    shortcuts: Shortcuts,
    team_up: bool,
    /,
) -> SweepCounts:
    """Search for each value in doubt. A task is a candidate, the steps for each value, and a part or no edges."""

def lack_few_proofs(workers: Workers, index: Index, batch: Sequence[Candidate], max_nodes: int, /) -> list[int]:
    """For each candidate, 1 if its verdict lacks at most half as many proofs as it has values in doubt.

    It must also have half its proofs, or `max_nodes` nodes. Otherwise its children would miss the tighter domains.
    """

def are_undecided(workers: Workers, batch: Sequence[Candidate], /) -> list[int]:
    """For each candidate, 1 if its goal is not yet reached. Like the next two, this cannot be stopped."""

def trim_frequent(workers: Workers, batch: Sequence[Candidate], threshold: int, /) -> tuple[list[int], list[int]]:
    """Free what the frequent candidates' children will not need. Returns all lower and upper bounds."""

def forget_domains(workers: Workers, batch: Sequence[Candidate], /) -> None:
    """Free the domains and witnesses. No candidate may be in the batch twice."""

def prove_all(candidate: Candidate, /) -> None: ...
def possible_nodes(index: Index, candidate: Candidate, variable: int, /) -> memoryview:
    """The graph nodes that are not ruled out for a variable."""

def proven_nodes(index: Index, candidate: Candidate, variable: int, /) -> memoryview: ...
def export_domains(candidate: Candidate, with_witnesses: bool, /) -> bytes:
    """All that is known of the candidate's values. Empty if it has no domains."""

def import_domains(index: Index, candidate: Candidate, exported: bytes, /) -> None:
    """Add that knowledge to open domains, and as many of the witnesses as they have room for."""

def numbering_digest(index: Index, /) -> int:
    """Two indexes with the same digest can read each other's exported domains."""

def return_free_memory() -> None: ...
def vector_forms() -> list[str]:
    """The forms of set intersection that this processor can run. The last is used."""

def use_vector_form(position: int, /) -> None:
    """Use another of them, for a test or a benchmark. No search may be running."""
