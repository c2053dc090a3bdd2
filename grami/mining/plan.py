"""Chooses the graph, the measure, the space and the walk that the options call for.

Only the default parts are imported up front, since loading the others takes longer than a small run.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import chain
from typing import Any

from grami._kernel.engine.trees import Forest
from grami.csp.budget import Approximation
from grami.graph.graph import Graph
from grami.measures.measure import Measure, Scored, Scores
from grami.measures.mni import Mni
from grami.measures.shared_verdicts import WithNestedLabels, WithSynonyms
from grami.mining.job import Job
from grami.mining.locate import GraphLocator, Locator
from grami.mining.options import MiningOptions, QueryOptions, measure_name
from grami.mining.summary import Summary
from grami.mining.walks.breadth import walk_breadth_first
from grami.optimizations import nested_labels, synonyms
from grami.patterns.rules import Rules
from grami.patterns.spaces.connected import Space
from grami.runtime.context import Context


def searched_graph(context: Context[Graph], options: QueryOptions, wanted: Callable[[int, int], bool]) -> Graph:
    """The context's graph, or in δ mode its reach between the labels whose code and size `wanted` accepts."""
    if options.delta is None:
        return context.graph
    from grami.patterns.delta import reach

    context.watch.begin("reach")
    return reach(context.graph, options.delta, options.distance, wanted, context.workers)


def _forest(graph: Graph, options: QueryOptions) -> Forest:
    from grami.graph.forest import forest_of

    by_graphs = measure_name(options, graph) == "transactions"
    return forest_of(graph, ordered=options.shape == "ordered-tree", embedded=options.embedded, by_graphs=by_graphs)


def choose_locator(graph: Graph, options: QueryOptions) -> Locator:
    """The locator for the options' kind of pattern. Rooted trees raise InputError unless the graph is a forest."""
    if options.rooted:
        from grami.mining.locate_rooted import RootedLocator

        return RootedLocator(graph, _forest(graph, options))
    return GraphLocator(graph, options)


def choose_measure(
    context: Context[Graph],
    options: QueryOptions,
    exact: bool,
    approximation: Approximation | None = None,
    forest: Forest | None = None,
) -> Measure:
    """The measure that the options name. Rooted trees are counted in `forest`, which their locator has."""
    if forest is not None:
        from grami.measures.rooted import RootedSupport

        return RootedSupport(context, forest)
    name = measure_name(options, context.graph)
    if name == "transactions":
        from grami.measures.transactions import Transactions

        return Transactions(context, exact)
    if name != "mni":
        from grami.measures.disjoint import Disjoint

        return Disjoint(context, exact, by_nodes=name == "node-disjoint", bound=options.bound)
    if options.solver != "native":
        from grami.measures.mni_by_solver import MniBySolver

        return MniBySolver(context, exact, options.solver)
    return Mni(context, exact, approximation)


def mining_measure(context: Context[Graph], options: MiningOptions, forest: Forest | None = None) -> Measure:
    """The measure of a mining run."""
    exact = options.exact_support or options.closed or options.top_k is not None
    return choose_measure(context, options, exact, options.approximation, forest)


def _usable_types(measure: Measure, rules: Rules, threshold: int) -> list[int]:
    """The edge types that can be frequent. The index is told to expect only those."""
    index = measure.context.graph.index
    types = [
        number
        for number, edge in enumerate(index.types())
        if measure.ceiling(edge) >= threshold and rules.allows_type(edge)
    ]
    index.focus(types, measure.context.workers)
    return types


def _sharing_verdicts(measure: Measure, options: MiningOptions, types: list[int]) -> Measure:
    """The measure, or one that lets candidates share verdicts. Those then have no domains to save, send or resume."""
    needs_domains = options.top_k or options.checkpoint is not None or options.scheduler or options.client is not None
    if type(measure) is not Mni or options.induced or needs_domains:
        return measure
    # `--alpha` gives the same verdicts as with a checkpoint, and a support that may be only a bound cannot be shared.
    if measure.approximation and (measure.exact or not measure.approximation.automatic):
        return measure
    if not measure.exact and (nested := nested_labels.find(measure.context, types)):
        sharing: Measure = WithNestedLabels(measure, nested)
    else:
        sharing = measure
    found = synonyms.find(measure.context, types)
    return WithSynonyms(sharing, found) if found else sharing


def _graph_space(context: Context[Graph], options: MiningOptions, rules: Rules, types: list[int]) -> Space:
    """The space of the patterns that are made of these edge types."""
    common = context.graph, rules, types, context.workers, options.shape
    if options.induced:
        from grami.patterns.spaces.induced import InducedSpace

        return InducedSpace(*common, context.watch.check, connected=not options.allow_disconnected)
    if options.allow_disconnected:
        from grami.patterns.spaces.general import GeneralSpace

        return GeneralSpace(*common, context.watch.check)
    return Space(*common)


def _tree_space(context: Context[Graph], options: MiningOptions, rules: Rules, threshold: int, forest: Forest) -> Space:
    from grami.patterns.spaces.rooted import RootedSpace

    space = RootedSpace(context.graph, forest, rules, threshold, context.workers, options.shape)
    if options.top_k is not None and not rules.filters:
        space.keep_the_best(options.top_k)
    return space


def make_job(context: Context[Graph], options: MiningOptions, rules: Rules, threshold: int, summary: Summary) -> Job:
    """Put together the parts of a run on the context's graph."""
    context.max_nodes = min(rules.max_nodes, context.max_nodes)
    locator = choose_locator(context.graph, options)
    measure = mining_measure(context, options, locator.forest)
    if locator.forest is None:
        types = _usable_types(measure, rules, threshold)
        space = _graph_space(context, options, rules, types)
        measure = _sharing_verdicts(measure, options, types)
    else:
        space = _tree_space(context, options, rules, threshold, locator.forest)
        summary.directed = True
    return Job(options, context, space, measure, threshold, summary, locator)


def walk_in_batches(job: Job) -> Iterator[Scores]:
    """Every pattern of the job that reaches its threshold, a batch at a time."""
    if job.is_depth_first:
        from grami.mining.walks.depth import walk_depth_first

        return walk_depth_first(job)
    return walk_breadth_first(job)


def walk(job: Job) -> Iterator[Scored]:
    """The same, one by one."""
    return chain.from_iterable(walk_in_batches(job))


def reports_the_walk(job: Job) -> bool:
    """Whether the output is all that the walk gives, as it comes, so that no pattern needs a look of its own."""
    options = job.options
    chooses = options.top_k is not None or options.contrast is not None or options.closed or options.maximal
    shapes_output = options.max_patterns is not None or options.examples or job.space.rules.filters
    return not (chooses or shapes_output or options.partitions > 1)


def findings(job: Job) -> Iterator[Scored]:
    """The patterns that the job's options ask for, before the output's filters."""
    options = job.options

    def another_job(*parts: Any) -> Job:
        other = make_job(*parts)
        other.scorer = job.scorer.next_pass()
        return other

    if options.top_k is not None:
        from grami.mining.walks.top_k import best_first

        return best_first(job, options.top_k)
    if options.contrast is not None:
        from grami.mining.contrast import contrast

        return contrast(job, another_job, walk)
    if options.partitions > 1:
        from grami.mining.partitions import in_parts

        frequent = in_parts(job, another_job, walk)
    else:
        frequent = walk(job)
    if options.closed or options.maximal:
        from grami.mining.closed_maximal import keep_closed_or_maximal

        return keep_closed_or_maximal(job, frequent)
    return frequent
