"""Automorphisms: variables that a symmetry of the pattern exchanges have the same valid values.

So each orbit gets one domain, and a value is proven or refuted once for all its variables.
"""

from __future__ import annotations

from grami.csp.model import Problems


def share_domains(problems: Problems) -> None:
    """Make the node-consistent domains, one for each orbit."""
    context = problems.context
    shared = problems.enforce_node_consistency(share_orbits="automorphisms" not in context.disabled)
    context.stats["automorphisms.variables_shared"] += shared
