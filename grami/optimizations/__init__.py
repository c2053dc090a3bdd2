"""The techniques that `--disable` can switch off, a module each. None of them changes an exact result.

The first five are GraMi's (Elseidy and others, 2014, section 3.3), and the others are this engine's own. `roles`
belongs to one measure, and lies with it in measures/disjoint_roles.py.
"""

# Each name, with the counters that stay at zero while it is switched off.
COUNTERS = {
    "push-down": ("push_down.values_removed",),
    "lazy-search": ("lazy_search.searches_postponed", "lazy_search.patterns_resumed"),
    "decomposition": ("decomposition.values_refuted",),
    "unique-labels": ("unique_labels.patterns_settled",),
    "automorphisms": ("automorphisms.variables_shared",),
    "twins": ("twins.values_skipped", "twins.values_refuted"),
    "look-ahead": ("lookahead.attempts", "lookahead.branches_refuted", "lookahead.values_sifted"),
    "shortlists": ("shortlists.matches_found",),
    "pockets": ("pockets.values_refuted",),
    "restarts": ("restarts.values_settled",),
    "witnesses": ("witnesses.matches_extended",),
    "cliques": ("cliques.values_proven",),
    "bicliques": ("bicliques.patterns_settled",),
    "cuts": ("cuts.patterns_examined", "cuts.values_refuted"),
    "obstructions": ("obstructions.patterns_examined", "obstructions.values_refuted"),
    "roles": ("roles.patterns_settled",),
    "synonyms": ("synonyms.patterns_settled",),
    "nested-labels": ("nested_labels.patterns_settled",),
}
NAMES = tuple(COUNTERS)
# A run that solves CSPs shows all these counters, also those of the steps that it never needed.
ZERO_COUNTS = {counter: 0 for counters in COUNTERS.values() for counter in counters}
