"""AGM's general subgraphs: patterns that need not be connected. They grow by a lone node, or by an edge."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, permutations
from typing import NamedTuple

from grami._kernel.engine import MOST_NODES, Candidate, Queue, Workers, candidate_of, canonical_form
from grami._kernel.engine.growth import add_parent, queue_of
from grami.graph.graph import Graph
from grami.patterns.extension import Space
from grami.patterns.rules import Rules

Edge = tuple[int, int, int]
Shape = tuple[tuple[int, ...], tuple[Edge, ...]]


class Step(NamedTuple):
    """What a child has more than its parent: a node of `label`, unless that is None, and `edges`."""

    label: int | None
    edges: tuple[Edge, ...]


class Birth(NamedTuple):
    """One way in which a child came about, and where the parent's nodes and then the new one lie in it."""

    parent: Candidate
    step: Step
    positions: list[int]


def without_node(shape: Shape, node: int) -> Shape:
    """The shape without a node and its edges."""
    labels, edges = shape
    kept = ((a - (a > node), b - (b > node), kind) for a, b, kind in edges if node not in (a, b))
    return labels[:node] + labels[node + 1 :], tuple(kept)


class GeneralSpace(Space):
    """A pattern has at least one edge, and its size is its nodes and edges together."""

    unit = "element"
    smallest_size = 3

    def __init__(
        self, graph: Graph, rules: Rules, types: Sequence[int], workers: Workers, shape: str, check: Callable[[], None]
    ) -> None:
        super().__init__(graph, rules, types, workers, shape)
        self._check = check
        self._max_degree = min(rules.max_degree, 2) if shape == "path" else rules.max_degree
        self._lone_labels = [code for code in range(len(graph.node_labels)) if rules.allows_label(code)]
        self._births: dict[Candidate, list[Birth]] = {}
        self._types_between: dict[tuple[int, int], list[int]] = defaultdict(list)
        every_type = graph.index.types()
        for number in types:
            ends = every_type[number].source, every_type[number].target
            for pair in {ends} if graph.directed else {ends, ends[::-1]}:
                self._types_between[pair].append(number)

    def size(self, candidate: Candidate) -> int:
        return candidate.node_count + candidate.edge_count

    def may_grow(self, candidate: Candidate) -> bool:
        return candidate.node_count < self.rules.max_nodes or candidate.edge_count < self.rules.max_edges

    def _steps(self, parent: Candidate, whole_level: bool) -> Iterator[Step]:
        """The steps to try. Those that break a limit are dropped later."""
        labels = parent.labels
        joined = {edge[:2] for edge in parent.edges}
        yield from (Step(label, ()) for label in self._lone_labels)
        for ends in (permutations if self.graph.directed else combinations)(range(len(labels)), 2):
            if ends not in joined:
                kinds = self._types_between.get((labels[ends[0]], labels[ends[1]]), ())
                yield from (Step(None, ((ends[0], ends[1], kind),)) for kind in kinds)

    def _one_step_smaller(self, shape: Shape) -> Iterator[Shape]:
        """The patterns of this space that `shape` can grow from."""
        labels, edges = shape
        if len(edges) > 1:
            yield from ((labels, edges[:gone] + edges[gone + 1 :]) for gone in range(len(edges)))
        lone = set(range(len(labels))).difference(*(edge[:2] for edge in edges))
        yield from (without_node(shape, node) for node in lone)

    def _within_limits(self, shape: Shape) -> bool:
        labels, edges = shape
        rules = self.rules
        return (
            len(labels) <= min(rules.max_nodes, MOST_NODES)
            and len(edges) <= rules.max_edges
            and labels.count(labels[-1]) <= rules.max_label_counts[labels[-1]]
            and max(Counter(end for edge in edges for end in edge[:2]).values()) <= self._max_degree
        )

    def _canonical(self, shape: Shape) -> tuple[Shape, list[int]]:
        labels, edges, positions, _ = canonical_form(*shape, self.graph.directed)
        return (tuple(labels), tuple(edges)), positions

    def extend(self, parents: Sequence[Candidate], *, whole_level: bool) -> Queue:
        level = {(tuple(parent.labels), tuple(parent.edges)): parent for parent in parents}
        births: dict[Shape, list[Birth]] = defaultdict(list)
        for (labels, edges), parent in level.items():
            for step in self._steps(parent, whole_level):
                self._check()
                grown = labels if step.label is None else (*labels, step.label), edges + step.edges
                if self._within_limits(grown):
                    shape, positions = self._canonical(grown)
                    births[shape].append(Birth(parent, step, positions))
            parent.forget_origins()
        children = {}
        for shape, ways in births.items():
            self._check()
            if whole_level and not all(self._canonical(part)[0] in level for part in self._one_step_smaller(shape)):
                continue
            child, moved = candidate_of(*shape, self.graph.directed)
            children[child] = [way._replace(positions=[moved[node] for node in way.positions]) for way in ways]
            for way in children[child]:
                add_parent(child, way.parent, way.positions[: way.parent.node_count])
        self._births = children if whole_level else {}
        return queue_of(list(children))
