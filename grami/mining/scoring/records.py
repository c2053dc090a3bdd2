"""What `grami mine` writes in a checkpoint's log.

A frame's payload is the digest of the index's numbering, and then records. A record is these numbers: the threshold
that it was decided at, or 0 for unfinished work; the support; the kind of bound; the candidates given up; and the
lengths of the key, the graphs and the domains, which follow. A key is the number of the run's pass over the lattice,
and then the candidate's shape. In an approximate run, the domains end with the candidate's witnesses.
"""

from __future__ import annotations

import copy
import struct
from collections.abc import Iterator, Mapping
from itertools import count
from typing import NamedTuple, get_args

from grami._kernel.engine import Candidate
from grami._kernel.engine.csp import numbering_digest
from grami.graph.graph import Graph
from grami.measures.measure import Bound
from grami.mining.scoring.scorer import Scorer
from grami.mining.scoring.verdict import Verdict
from grami.patterns.shape import packed_shape_of

_DIGEST = struct.Struct("<Q")
_RECORD = struct.Struct("<QQBIIII")
_PASS = struct.Struct("<I")
_BOUNDS: tuple[Bound, ...] = get_args(Bound)


class Record(NamedTuple):
    """What is known of one candidate."""

    threshold: int
    verdict: Verdict
    given_up: int = 0


class KeyedScorer(Scorer):
    """A scorer that knows each candidate's key in the log."""

    def __init__(self) -> None:
        self._passes = count()
        self._pass = next(self._passes)

    def next_pass(self) -> Scorer:
        other = copy.copy(self)
        other._pass = next(self._passes)
        return other

    def key(self, candidate: Candidate) -> bytes:
        """The key in this scorer's pass."""
        return _PASS.pack(self._pass) + packed_shape_of(candidate)


def numbering_of(graph: Graph) -> bytes:
    """The digest of the order of the nodes in the graph's index, which is by label and degree."""
    return _DIGEST.pack(numbering_digest(graph.index))


def encode(records: Mapping[bytes, Record], numbering: bytes) -> bytes:
    """The payload of one frame."""
    parts = [numbering]
    for key, (threshold, (support, bound, graphs, domains), given_up) in records.items():
        numbers = min(threshold, 2**64 - 1), support, _BOUNDS.index(bound), given_up
        parts += _RECORD.pack(*numbers, len(key), len(graphs), len(domains)), key, graphs, domains
    return b"".join(parts)


def decode(payload: bytes, numbering: bytes) -> Iterator[tuple[bytes, Record]]:
    """The keys and records of one frame. `numbering` is that of this run's index."""
    at = _DIGEST.size
    while at < len(payload):
        threshold, support, bound, given_up, *lengths = _RECORD.unpack_from(payload, at)
        at += _RECORD.size
        key, graphs, domains = [payload[at : (at := at + length)] for length in lengths]
        # Domains mean nothing to an index that numbers its nodes in another way. They only save work.
        verdict = Verdict(support, _BOUNDS[bound], graphs, domains if payload.startswith(numbering) else b"")
        yield key, Record(threshold, verdict, given_up)
