"""The sub-patterns that a pattern can grow from, whichever of them a walk has met."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from itertools import chain

from grami._kernel.engine import Candidate, candidate_of

Edge = tuple[int, int, int]


def key_of(candidate: Candidate) -> bytes:
    """The candidate's canonical form, in little memory."""
    return array("I", chain([candidate.node_count], candidate.labels, *candidate.edges)).tobytes()


def _reach(edges: Sequence[Edge]) -> set[int]:
    """The nodes that are connected to the first edge."""
    reached = {edges[0][0]}
    while fresh := [edge for edge in edges if (edge[0] in reached) != (edge[1] in reached)]:
        reached.update(end for edge in fresh for end in edge[:2])
    return reached


def parts_of(candidate: Candidate, directed: bool, induced: bool) -> Iterator[Candidate]:
    """The connected patterns with one edge less, or if `induced` with one node less. Some may come twice."""
    labels, edges = candidate.labels, candidate.edges
    if induced:
        remainders = [[edge for edge in edges if node not in edge[:2]] for node in range(len(labels))]
    else:
        remainders = [edges[:number] + edges[number + 1 :] for number in range(len(edges))]
    for kept in filter(None, remainders):
        nodes = sorted({end for edge in kept for end in edge[:2]})
        if len(nodes) < len(labels) - 1 or len(_reach(kept)) < len(nodes):
            continue
        position = {node: number for number, node in enumerate(nodes)}
        renumbered = [(position[source], position[target], kind) for source, target, kind in kept]
        yield candidate_of([labels[node] for node in nodes], renumbered, directed)[0]
