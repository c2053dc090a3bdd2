"""Chooses the graph, the measure, the space and the walk that the options call for.

Only the default parts are imported up front, since loading the others takes longer than a small run.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from importlib.util import find_spec
from typing import Any

from grami.csp.budget import Approximation
from grami.csp.context import Context
from grami.errors import OptionError
from grami.graph.graph import Graph
from grami.measures.measure import Measure, Scored
from grami.measures.mni import Mni
from grami.mining.breadth import walk_breadth_first
from grami.mining.job import Job
from grami.mining.locate import GraphLocator
from grami.mining.options import ROOTED_SHAPES, MiningOptions, QueryOptions, measure_name
from grami.mining.summary import Summary
from grami.patterns.extension import Space
from grami.patterns.rules import Rules


def searched_graph(context: Context, options: QueryOptions, wanted: Callable[[int, int], bool]) -> Graph:
    """The context's graph, or in δ mode its reach between the labels whose code and size `wanted` accepts."""
    if options.delta is None:
        return context.graph
    from grami.patterns.delta import reach

    context.watch.begin("reach")
    return reach(context.graph, options.delta, options.distance, wanted, context.workers)


def choose_measure(
    context: Context, options: QueryOptions, exact: bool, approximation: Approximation | None = None
) -> Measure:
    """The measure that the options name."""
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


def mining_measure(context: Context, options: MiningOptions) -> Measure:
    """The measure of a mining run on anything but rooted trees."""
    exact = options.exact_support or options.closed or options.top_k is not None
    return choose_measure(context, options, exact, options.approximation)


def set_scorer(job: Job, cleanup: ExitStack) -> None:
    """Put a cluster and a checkpoint between the job's walk and its measure, as far as the options ask for them."""
    if job.options.scheduler is not None or job.options.client is not None:
        if find_spec("distributed") is None:
            raise OptionError("A cluster needs Dask. Install it with: pip install 'grami[cluster]'")
        from grami.mining.cluster import Cluster

        job.scorer = cleanup.enter_context(closing(Cluster(job)))
    if job.options.checkpoint is not None:
        from grami.mining.checkpoint import Checkpoint

        job.scorer = cleanup.enter_context(closing(Checkpoint(job, job.scorer)))


def make_job(context: Context, options: MiningOptions, rules: Rules, threshold: int, summary: Summary) -> Job:
    """Put together the parts of a run on the context's graph."""
    if options.shape in ROOTED_SHAPES:
        from grami.mining.rooted import rooted_job

        return rooted_job(context, options, rules, threshold, summary)
    index = context.graph.build_index(context.workers)
    measure = mining_measure(context, options)
    graph = context.graph
    types = [
        number
        for number, edge in enumerate(index.types())
        if measure.ceiling(edge) >= threshold and rules.allows_type(edge)
    ]
    index.focus(types, context.workers)
    space: Space
    if options.induced:
        from grami.patterns.induced import InducedSpace

        space = InducedSpace(
            graph, rules, types, context.workers, options.shape, context.watch.check, not options.allow_disconnected
        )
    elif options.allow_disconnected:
        from grami.patterns.general import GeneralSpace

        space = GeneralSpace(graph, rules, types, context.workers, options.shape, context.watch.check)
    else:
        space = Space(graph, rules, types, context.workers, options.shape)
    return Job(options, context, space, measure, threshold, summary, GraphLocator(graph, options))


def walk(job: Job) -> Iterator[Scored]:
    """Every pattern of the job that reaches its threshold."""
    if job.options.walk == "depth" or job.options.duplicates:
        from grami.mining.depth import walk_depth_first

        return walk_depth_first(job)
    return walk_breadth_first(job)


def findings(job: Job) -> Iterator[Scored]:
    """The patterns that the job's options ask for, before the output's filters."""
    options = job.options

    def another_job(*parts: Any) -> Job:
        other = make_job(*parts)
        other.scorer = job.scorer.next_pass()
        return other

    if options.top_k is not None:
        from grami.mining.top_k import best_first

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
        from grami.mining.condense import condense

        return condense(job, frequent)
    return frequent
