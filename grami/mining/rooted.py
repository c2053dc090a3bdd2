"""Mining rooted trees, ordered or not, with arcs from parent to child or from ancestor to descendant.

The walks are the usual ones. They get a space and a measure whose candidates are the kernel's `Tree`s, which stand in
for `Candidate`s; hence `Any` in the signatures below.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

from grami._kernel.engine import MOST_NODES, EdgeType, Workers
from grami._kernel.engine.trees import Forest, Growth, Tree, TreeNamer, decide
from grami.csp.context import Context
from grami.graph.graph import Graph
from grami.measures.graph_ids import GraphIds, GraphNames
from grami.measures.measure import Measure, Scored
from grami.mining.found import Found
from grami.mining.job import Job
from grami.mining.options import MiningOptions
from grami.mining.rooted_forest import forest_for
from grami.mining.rooted_locate import RootedLocator
from grami.mining.summary import Summary
from grami.patterns.extension import Space
from grami.patterns.pattern import Pattern
from grami.patterns.rooted import pattern_class
from grami.patterns.rules import Rules

_BATCH_SIZE = 2048


def rooted_job(context: Context, options: MiningOptions, rules: Rules, threshold: int, summary: Summary) -> Job:
    """The parts of a run for rooted trees. Raises InputError if the graph is no forest."""
    graph = context.graph
    forest = forest_for(graph, options)
    summary.directed = True
    space = RootedSpace(graph, forest, rules, threshold, context.workers, options.shape)
    if options.top_k is not None and not rules.filters:
        space.keep_the_best(options.top_k)
    # Deleting an inner node of an embedded pattern makes new edges and raises a degree, and deleting the root changes
    # what is counted. Either way, the steps from a pattern to a larger one may lead outside the result.
    barred = rules.prunes or rules.max_degree < MOST_NODES or {"allow_edges", "deny_edges"} & summary.settings.keys()
    has_gaps = options.embedded and (barred or (options.closed and not forest.counts_graphs))
    kind = _JobWithGaps if has_gaps and (options.closed or options.maximal) else Job
    measure = RootedSupport(context, forest)
    return kind(options, context, space, measure, threshold, summary, RootedLocator(graph, forest))


class _Waiting:
    """Candidates that wait their turn, like the kernel's Queue."""

    def __init__(self, trees: list[Tree]) -> None:
        trees.reverse()
        self._last_first = trees

    def __len__(self) -> int:
        return len(self._last_first)

    def take(self, count: int) -> list[Tree]:
        return [self._last_first.pop() for _ in range(min(count, len(self)))]


class _Arc(NamedTuple):
    """What the rules look at in an edge type."""

    source: int
    label: int
    target: int


class RootedSpace(Space):
    """The rooted patterns that `rules` allows. Each grows from the pattern without its last node, and from no other."""

    repeats = False

    def __init__(
        self, graph: Graph, forest: Forest, rules: Rules, threshold: int, workers: Workers, shape: str
    ) -> None:
        self.graph = graph
        self.rules = rules
        self.workers = workers
        self._forest = forest
        self._threshold = threshold
        self._pattern_class = pattern_class(shape)
        self._null_is_label = not forest.embedded and None in graph.edge_labels and len(graph.edge_labels) > 1
        counts = [count * rules.allows_label(code) for code, count in enumerate(rules.max_label_counts)]
        self._growth = Growth(forest, rules.max_degree, counts)
        self._tree_namer = TreeNamer(list(graph.node_labels), [None] if forest.embedded else list(graph.edge_labels))

        @cache
        def allows(source: int, label: int, target: int) -> bool:
            arc: Any = _Arc(source, label, target)
            return rules.allows_type(arc)

        self._allows = allows

    def seeds(self) -> Any:
        return _Waiting(self._growth.seeds(self.workers, self._threshold))

    def keep_the_best(self, count: int) -> None:
        """From now on, make no pattern whose support is far below that of the `count` best single edges."""
        bar = self.graph.graph_count if self._forest.counts_graphs else self.graph.node_count
        while bar > self._threshold:
            edges = self.admit(self._growth.seeds(self.workers, bar))
            decide(self._forest, self.workers, edges, bar)
            if sum(tree.support > 0 for tree in edges) >= count:
                self._threshold = bar
            bar //= 2

    def may_grow(self, candidate: Any) -> bool:
        return super().may_grow(candidate) and candidate.node_count < self.rules.max_nodes

    def extend(self, parents: Sequence[Any], *, whole_level: bool) -> Any:
        # Children are sought around the places of a parent, which is without them if its verdict came from elsewhere.
        decide(self._forest, self.workers, [tree for tree in parents if not tree.support], 1)
        return _Waiting(self._growth.extend(self.workers, parents, self._threshold, whole_level))

    def admit(self, batch: list[Any]) -> list[Any]:
        return super().admit([tree for tree in batch if self._allows(*tree.last_arc)])

    def pattern(self, candidate: Any) -> Pattern:
        nodes, edges = self._tree_namer.name(candidate)
        return self._pattern_class(nodes, edges, True, self._null_is_label)


class RootedSupport(Measure):
    """The number of graphs with a match or, as in FREQT, of the nodes that the root can take. It is always exact."""

    def __init__(self, context: Context, forest: Forest) -> None:
        super().__init__(context, exact=True)
        self._forest = forest
        members = context.graph.members
        self._names = GraphNames(members.names) if members and forest.counts_graphs else None
        self._label_sizes: list[int] = []

    def ceiling(self, edge: EdgeType) -> int:
        graph, most = self.context.graph, edge.support
        if self._forest.embedded:
            sizes = self._label_sizes = self._label_sizes or graph.index.label_sizes()
            most = max(sizes[edge.source], 0 if graph.directed else sizes[edge.target])
        return min(most, graph.graph_count) if self._forest.counts_graphs else most

    def batch_size(self, node_count: int) -> int:
        return _BATCH_SIZE

    def decide(self, batch: list[Any], threshold: int) -> None:
        decide(self._forest, self.context.workers, batch, threshold)

    def harvest(self, batch: list[Any], threshold: int) -> list[Scored]:
        names, holders = self._names, self._forest.holders
        return [
            Scored(tree, support, "exact", None if names is None else {"graphs": GraphIds(names, holders(tree))})
            for tree in batch
            if (support := tree.support) >= threshold
        ]


class _JobWithGaps(Job):
    """Where comparing patterns with their parents leaves too many closed or maximal ones, the rest are compared too."""

    def report(self, frequent: Iterable[Scored]) -> Iterator[Found]:
        from grami.mining.rooted_condense import uncovered

        try:
            survivors = uncovered(list(super().report(frequent)), self.options, self.context)
        except BaseException:
            self.summary.whole_up_to = 0
            raise
        yield from survivors
