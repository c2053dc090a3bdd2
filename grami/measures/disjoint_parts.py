"""The sub-patterns that a pattern can grow from, whichever of them a walk has met."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from itertools import chain

from grami._kernel.engine import Candidate, candidate_of
from grami.patterns.connection import is_connected


def key_of(candidate: Candidate) -> bytes:
    """The candidate's canonical form, in little memory."""
    return array("I", chain([candidate.node_count], candidate.labels, *candidate.edges)).tobytes()


def parts_of(candidate: Candidate, directed: bool, induced: bool) -> Iterator[Candidate]:
    """The connected patterns with one edge less, or if `induced` with one node less. Some may come twice."""
    labels, edges = candidate.labels, candidate.edges
    if induced:
        remainders = [[edge for edge in edges if node not in edge[:2]] for node in range(len(labels))]
    else:
        remainders = [edges[:number] + edges[number + 1 :] for number in range(len(edges))]
    for kept in filter(None, remainders):
        nodes = sorted({end for edge in kept for end in edge[:2]})
        position = {node: number for number, node in enumerate(nodes)}
        renumbered = [(position[source], position[target], kind) for source, target, kind in kept]
        if len(nodes) >= len(labels) - 1 and is_connected(len(nodes), renumbered):
            yield candidate_of([labels[node] for node in nodes], renumbered, directed)[0]
