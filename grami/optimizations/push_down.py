"""Push-down pruning: a value that is invalid in a pattern is invalid in every pattern that contains it.

So a candidate starts from the intersection of all its parents' domains.
"""

from __future__ import annotations

from grami._kernel.engine.csp import inherit_domains
from grami.csp.model import Problems


def inherit(problems: Problems) -> None:
    """Remove the values that any parent has ruled out."""
    context = problems.context
    removed = 0 if "push-down" in context.disabled else inherit_domains(context.workers, problems.open)
    context.stats["push_down.values_removed"] += removed
    problems.drop_decided()
