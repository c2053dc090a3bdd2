"""The five optimizations of GraMi (Elseidy and others, 2014, section 3.3). None of them changes a result."""

NAMES = ("push-down", "lazy-search", "decomposition", "unique-labels", "automorphisms")
COUNTERS = (
    "automorphisms.variables_shared",
    "push_down.values_removed",
    "unique_labels.patterns_settled",
    "lazy_search.searches_postponed",
    "lazy_search.patterns_resumed",
    "decomposition.values_refuted",
)
