"""What the HTML report and the notebook's gallery share: one legend and one set of drawings for many patterns."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import chain

from grami.mining.found import Found
from grami.mining.options import ROOTED_SHAPES
from grami.mining.summary import Summary
from grami.patterns.drawing.geometry import drawings
from grami.patterns.drawing.legend import Legend


class Pictures:
    """The `legend` and `drawings` of some patterns, and in `fits` how each pattern fills one of the drawings.

    `node_uses` and `edge_uses` count the patterns that have each label.
    """

    def __init__(self, found: Sequence[Found], summary: Summary) -> None:
        patterns = [each.pattern for each in found]
        # Counted by dict and not by set, so that ties keep their order from one process to the next.
        self.node_uses = Counter(chain.from_iterable(dict.fromkeys(pattern.nodes) for pattern in patterns))
        self.edge_uses = Counter(chain.from_iterable({edge[2]: 1 for edge in pattern.edges} for pattern in patterns))
        self.legend = Legend(dict(self.node_uses.most_common()), dict(self.edge_uses.most_common()))
        rooted = summary.settings.get("shape") in ROOTED_SHAPES
        self.drawings, self.fits = drawings(patterns, self.legend, rooted)
