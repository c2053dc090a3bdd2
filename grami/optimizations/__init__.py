"""The five optimizations of GraMi (Elseidy and others, 2014, section 3.3). None of them changes a result."""

NAMES = ("push-down", "lazy-search", "decomposition", "unique-labels", "automorphisms")
