"""The combinations of options that are refused, and why. The manual's table of conflicts is made from these rules."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from grami.errors import OptionError
from grami.graph.graph import Graph
from grami.mining.options import MiningOptions, QueryOptions, measure_name
from grami.patterns.constraints import Constraints


class Asked:
    """What the rules look at. `mining` and `constraints` are the defaults if the run is about one given pattern."""

    def __init__(self, options: QueryOptions, graph: Graph, constraints: Constraints | None = None) -> None:
        self.query = options
        self.mining = options if isinstance(options, MiningOptions) else MiningOptions()
        self.constraints = constraints or Constraints()
        self.measure = measure_name(options, graph)
        self.default_measure = "mni" if graph.members is None else "transactions"


class Setting:
    """Something that can be true of a run, and the words for it in the manual."""

    def __init__(self, text: str, holds: Callable[[Asked], object]) -> None:
        self.text, self.holds = text, holds


class Rule:
    """A run with `given` must have all that it `needs`, and nothing that it `excludes`. `reason` is the error."""

    def __init__(
        self, given: Setting, reason: str, *, needs: Iterable[Setting] = (), excludes: Iterable[Setting] = ()
    ) -> None:
        self.given, self.reason, self.needs, self.excludes = given, reason, tuple(needs), tuple(excludes)

    def is_broken(self, asked: Asked) -> bool:
        """Whether the run must be refused."""
        if not self.given.holds(asked):
            return False
        return not all(each.holds(asked) for each in self.needs) or any(each.holds(asked) for each in self.excludes)


ALPHA = Setting("`--alpha`", lambda run: run.mining.alpha is not None)
APPROXIMATE = Setting("`--approximate`, or `--alpha` below 1", lambda run: run.mining.approximation is not None)
AUTOMATIC = Setting("`--approximate`", lambda run: run.mining.approximate)
BETA = Setting("`--beta`", lambda run: run.mining.beta is not None)
BOUND = Setting("`--bound lower` or `upper`", lambda run: run.query.bound != "exact")
BREADTH = Setting("`--walk breadth`", lambda run: run.mining.walk == "breadth")
CHECKPOINT = Setting("`--checkpoint`", lambda run: run.mining.checkpoint is not None)
CLASSES = Setting("`--classes`", lambda run: run.mining.classes is not None)
CLIENT = Setting("`client=` in Python", lambda run: run.mining.client)
CLOSED = Setting("`--closed`", lambda run: run.mining.closed)
CLUSTER = Setting("`--scheduler` or `client=`", lambda run: run.mining.scheduler or run.mining.client)
CONTRAST = Setting("`--contrast`", lambda run: run.mining.contrast)
DEFAULT_MEASURE = Setting("the graph's default measure", lambda run: run.measure == run.default_measure)
DELTA = Setting("`--delta`", lambda run: run.query.delta is not None)
DISCONNECTED = Setting("`--allow-disconnected`", lambda run: run.mining.allow_disconnected)
DISJOINT = Setting("a disjoint `--measure`", lambda run: run.measure.endswith("disjoint"))
DISTANCE = Setting("`--distance` other than `hops`", lambda run: run.query.distance != "hops")
DUPLICATES = Setting("`--duplicates`", lambda run: run.mining.duplicates)
EDGE_DISJOINT = Setting("`--measure edge-disjoint`", lambda run: run.measure == "edge-disjoint")
EDGE_LABEL_LISTS = Setting(
    "`allow_edge_labels` or `deny_edge_labels`",
    lambda run: run.constraints.allow_edge_labels is not None or run.constraints.deny_edge_labels,
)
EMBEDDED = Setting("`--embedded`", lambda run: run.query.embedded)
EXACT_SUPPORT = Setting("`--exact-support`", lambda run: run.mining.exact_support)
GIVEN_PATTERN = Setting("a given pattern", lambda run: run.query is not run.mining)
INDUCED = Setting("`--induced`", lambda run: run.query.induced)
MAXIMAL = Setting("`--maximal`", lambda run: run.mining.maximal)
MAX_NODES = Setting("`--max-nodes`", lambda run: run.constraints.max_nodes is not None)
MAX_SUPPORT = Setting("`--max-support`", lambda run: run.mining.max_support is not None)
MNI = Setting("`mni` support", lambda run: run.measure == "mni")
OWN_SOLVER = Setting("a solver class of your own", lambda run: isinstance(run.query.solver, type))
PARTITIONS = Setting("`--partitions` above 1", lambda run: run.mining.partitions > 1)
PATH_EDGES = Setting("`--delta` or `--embedded`", lambda run: run.query.edges_are_paths)
ROOTED = Setting("`--shape ordered-tree` or `unordered-tree`", lambda run: run.query.rooted)
SCHEDULER = Setting("`--scheduler`", lambda run: run.mining.scheduler)
SHAPE = Setting("`--shape` other than `any`", lambda run: run.query.shape != "any")
SOLVER = Setting("`--solver` other than `native`", lambda run: run.query.solver != "native")
TOP_K = Setting("`--top-k`, or no `--support`", lambda run: run.mining.top_k is not None or run.mining.support is None)
TRANSACTIONS = Setting("`transactions` support", lambda run: run.measure == "transactions")
UNROOTED_SHAPE = Setting("`--shape path` or `tree`", lambda run: run.query.shape != "any" and not run.query.rooted)
WALK = Setting("`--walk`", lambda run: run.mining.walk)

# For mining and for one given pattern alike. The first rule that is broken gives the error.
MATCHING_RULES = [
    Rule(EMBEDDED, "--embedded is for rooted trees. Add --shape ordered-tree or unordered-tree.", needs=[ROOTED]),
    Rule(
        ROOTED,
        "Rooted trees match by parent or by ancestor, so --induced, --delta and --solver do not apply. See --embedded.",
        excludes=[INDUCED, DELTA, SOLVER],
    ),
    Rule(
        ROOTED,
        "Rooted trees are counted by trees, or by the places of the root. Leave --measure out.",
        excludes=[DISJOINT],
    ),
    Rule(
        BOUND,
        "--bound chooses how a disjoint measure is counted. Add --measure edge-disjoint or node-disjoint.",
        needs=[DISJOINT],
    ),
    Rule(DISTANCE, "--distance gives the lengths that --delta adds up. Add --delta D.", needs=[DELTA]),
    Rule(
        SOLVER, "The other solvers model plain MNI support only. Leave --solver out.", needs=[MNI], excludes=[INDUCED]
    ),
]

GIVEN_PATTERN_RULES = [
    Rule(
        GIVEN_PATTERN,
        "--shape path and --shape tree choose what to mine, and a given pattern has its own shape. Leave it out.",
        excludes=[UNROOTED_SHAPE],
    ),
]

MINING_RULES = [
    Rule(BETA, "--beta adds to the budget that --alpha sets. Add --alpha A.", needs=[ALPHA]),
    Rule(AUTOMATIC, "--approximate picks its own budgets, and --alpha sets them. Give one of them.", excludes=[ALPHA]),
    Rule(
        AUTOMATIC,
        "--approximate shares work in ways that a checkpoint or a cluster cannot, so its answer would vary there."
        " Use --alpha 0 --beta 16000 instead.",
        excludes=[CHECKPOINT, CLUSTER],
    ),
    Rule(
        APPROXIMATE,
        "--approximate or --alpha limits the native search for MNI support, which this run does not use. Leave it out.",
        needs=[MNI],
        excludes=[SOLVER, ROOTED],
    ),
    Rule(
        APPROXIMATE,
        "Top-k and --closed compare true supports, which --approximate or --alpha may not find. Give --support, or"
        " mine exactly.",
        excludes=[TOP_K, CLOSED],
    ),
    Rule(
        BOUND,
        "Top-k, --closed and --exact-support need true supports, and --bound gives only a bound. Leave one out.",
        excludes=[TOP_K, CLOSED, EXACT_SUPPORT],
    ),
    Rule(
        TOP_K,
        "--closed and --maximal are judged within all the patterns above a threshold. Give --support, without --top-k.",
        excludes=[CLOSED, MAXIMAL],
    ),
    Rule(
        TOP_K,
        "Top-k takes the best candidate first, so --walk, --duplicates and --partitions do not apply. Give --support.",
        excludes=[WALK, DUPLICATES, PARTITIONS],
    ),
    Rule(
        DUPLICATES,
        "--duplicates is for the depth-first walk; the breadth-first walk needs no filter. Use --walk depth.",
        excludes=[BREADTH],
    ),
    Rule(
        PATH_EDGES,
        "With --delta or --embedded an edge stands for a path and has no label, so none can be allowed or denied.",
        excludes=[EDGE_LABEL_LISTS],
    ),
    Rule(
        PARTITIONS,
        "--partitions splits a collection of graphs, so it needs transactions support.",
        needs=[TRANSACTIONS],
    ),
    Rule(
        DISCONNECTED,
        "--allow-disconnected needs --max-nodes: without a limit, frequent parts combine in almost endless ways.",
        needs=[MAX_NODES],
    ),
    Rule(
        DISCONNECTED,
        "A pattern of this --shape is connected, so it rules out --allow-disconnected. Leave one out.",
        excludes=[SHAPE],
    ),
    Rule(
        DISCONNECTED,
        "--allow-disconnected needs mni support on one graph, or transactions on a collection, and the native solver.",
        needs=[DEFAULT_MEASURE],
        excludes=[SOLVER],
    ),
    Rule(INDUCED, "Use --measure node-disjoint with --induced, or leave --induced out.", excludes=[EDGE_DISJOINT]),
    *(
        Rule(
            given,
            "--classes gives each graph its class, and --contrast A,B names the two to compare. Give both.",
            needs=[other],
        )
        for given, other in ((CLASSES, CONTRAST), (CONTRAST, CLASSES))
    ),
    Rule(MAX_SUPPORT, "--max-support is for a contrast. Add --contrast A,B.", needs=[CONTRAST]),
    Rule(
        CONTRAST,
        "--contrast ranks the patterns of a collection that reach --support, so it needs transactions support and"
        " does not go with top-k, --closed, --maximal or --partitions.",
        needs=[TRANSACTIONS],
        excludes=[TOP_K, CLOSED, MAXIMAL, PARTITIONS],
    ),
    Rule(SCHEDULER, "scheduler and client each name a cluster. Give one of them.", excludes=[CLIENT]),
    Rule(
        CLUSTER,
        "A cluster gets only the graph and the candidates, so it cannot run rooted trees, --contrast, --partitions or"
        " a solver of your own. Run those on one machine.",
        excludes=[ROOTED, CONTRAST, PARTITIONS, OWN_SOLVER],
    ),
]


def _enforce(rules: Iterable[Rule], asked: Asked) -> None:
    for rule in rules:
        if rule.is_broken(asked):
            raise OptionError(rule.reason)


def check_query(options: QueryOptions, graph: Graph) -> None:
    """Raise OptionError unless the options make sense together for one given pattern."""
    _enforce([*GIVEN_PATTERN_RULES, *MATCHING_RULES], Asked(options, graph))


def check_mining(options: MiningOptions, constraints: Constraints, graph: Graph) -> None:
    """Raise OptionError unless the options make sense together for mining."""
    _enforce([*MATCHING_RULES, *MINING_RULES], Asked(options, graph, constraints))
