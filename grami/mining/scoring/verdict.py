"""A candidate's verdict as plain data, which can be stored or sent to another process."""

from __future__ import annotations

import zlib
from collections.abc import Mapping
from typing import NamedTuple

from grami._kernel.engine import Candidate
from grami._kernel.engine.csp import export_domains, import_domains
from grami.csp.model import Goal, Problems
from grami.graph.graph import Graph, members_of
from grami.measures.graph_ids import GraphIds, GraphNames
from grami.measures.measure import Bound, Scored
from grami.optimizations import automorphisms
from grami.runtime.context import Context


class Verdict(NamedTuple):
    """`support` is 0 unless the candidate is frequent. `graphs` holds the positions of its graphs, if it lists any."""

    support: int = 0
    bound: Bound = "lower"
    graphs: bytes = b""
    domains: bytes = b""


def verdict_of(scored: Scored | None, *, with_domains: bool) -> Verdict:
    """The verdict of a frequent candidate, or for None that of an infrequent one."""
    if scored is None:
        return Verdict()
    graphs = scored.details["graphs"].positions.tobytes() if scored.details else b""
    domains = packed_domains(scored.candidate, with_witnesses=True) if with_domains else b""
    return Verdict(scored.support, scored.bound, graphs, domains)


def packed_domains(candidate: Candidate, *, with_witnesses: bool = False) -> bytes:
    """The values that are still possible, and those that are proven unless the proofs were dropped."""
    domains = export_domains(candidate, with_witnesses)
    return zlib.compress(domains, 1) if domains else b""


def restore_domains(context: Context[Graph], packed: Mapping[Candidate, bytes]) -> None:
    """Add what `packed_domains` knew to what each candidate knows. It takes the witnesses that it has room for."""
    known = [candidate for candidate, domains in packed.items() if domains]
    if known:
        automorphisms.share_domains(Problems(context, known, 1, Goal.VERDICT))
    for candidate in known:
        import_domains(context.graph.index, candidate, zlib.decompress(packed[candidate]))


class Adopter:
    """Turns verdicts from elsewhere into what a measure would have harvested."""

    def __init__(self, context: Context[Graph]) -> None:
        self._context = context
        self._names = GraphNames(members_of(context.graph).names)

    def adopt(self, verdicts: Mapping[Candidate, Verdict], threshold: int) -> list[Scored]:
        """The frequent candidates, each with the domains and witnesses that its children are to inherit."""
        frequent = {candidate: verdict for candidate, verdict in verdicts.items() if verdict.support >= threshold}
        restore_domains(self._context, {candidate: verdict.domains for candidate, verdict in frequent.items()})
        scores = []
        for candidate, (support, bound, graphs, domains) in frequent.items():
            if domains:
                candidate.forget_proofs()
            scores.append(
                Scored(candidate, support, bound, {"graphs": GraphIds(self._names, graphs)} if graphs else None)
            )
        return scores
