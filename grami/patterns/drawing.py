"""Where each part of a pattern's drawing goes. SVG, Matplotlib and the HTML report all paint from this."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grami._kernel.engine import canonical_form
from grami.patterns.layout import Room, Skeleton, arrange, arrange_tree
from grami.patterns.legend import Legend, width
from grami.patterns.pattern import Pattern

# In CSS pixels.
RADIUS = 17
ARROW_LENGTH, ARROW_WIDTH = 9, 7
LINE_WIDTH = 1.5
NAME_SIZE, EDGE_TEXT_SIZE = 8.5, 10
LABEL_RISE, NAME_DROP = 3, 9
INK, LINE = "#1c2430", "#5b6675"
_MARGIN = RADIUS + 3
_LABEL_PLACES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)

Ends = tuple[tuple[int, int], ...]


class Stroke(NamedTuple):
    """An edge: a quadratic curve from rim to rim, and the centre of its label."""

    start: complex
    control: complex
    end: complex
    label: complex

    def arrowhead(self) -> tuple[complex, complex, complex]:
        """The corners of the arrow at the end."""
        heading = _unit(self.end - self.control)
        back = complex(-ARROW_LENGTH, ARROW_WIDTH / 2)
        return self.end, self.end + heading * back, self.end + heading * back.conjugate()


class Drawing(NamedTuple):
    """The centres of the nodes and the strokes of the edges, in the pattern's order, between 0 and `corner`."""

    nodes: list[complex]
    strokes: list[Stroke]
    corner: complex


def label_size(short: str) -> float:
    """The size of type at which a node's text fits in its circle."""
    return min(12, round(38 / max(1, width(short)), 1))


def sketch(pattern: Pattern) -> tuple[Drawing, Legend]:
    """All that is needed to paint one pattern by itself."""
    legend = Legend(pattern.nodes, (label for _, _, label in pattern.edges), steady=True)
    (drawing,), _ = drawings([pattern], legend, rooted=True)
    return drawing, legend


def drawings(patterns: Sequence[Pattern], legend: Legend, rooted: bool) -> tuple[list[Drawing], list[int]]:
    """The distinct drawings, and each pattern's place among them. Patterns that differ only in labels share one.

    With `rooted`, a directed tree whose nodes are in preorder hangs from its root, with its children in order.
    """
    numbers: dict[tuple[int, Ends], int] = {}
    places = [
        numbers.setdefault((len(pattern.nodes), tuple([edge[:2] for edge in pattern.edges])), len(numbers))
        for pattern in patterns
    ]
    directed = any(pattern.directed for pattern in patterns)
    label_radius = 3.2 * legend.edge_letters + 4 if legend.edge_letters else 0
    bend = max(7, label_radius + 1) if directed else 0
    room = Room(
        edge=2 * RADIUS + max(20, 2 * label_radius + 10) + (ARROW_LENGTH + 5 if directed else 0),
        node=2 * RADIUS + 10,
        clearance=RADIUS + 5 + label_radius,
    )
    positions = _positions(list(numbers), room, bend, rooted and directed)
    return [
        _drawing(*each, bend, label_radius) for each in zip(positions, (key[1] for key in numbers), strict=True)
    ], places


def _positions(shapes: list[tuple[int, Ends]], room: Room, bend: float, rooted: bool) -> list[list[complex]]:
    positions: list[list[complex]] = [[] for _ in shapes]
    # Opposite arcs bow outwards, and so need more room.
    free: dict[Room, list[tuple[int, Skeleton, list[int]]]] = {}
    for number, (size, ends) in enumerate(shapes):
        if rooted and (parents := _parents_in_preorder(size, ends)) is not None:
            positions[number] = arrange_tree(parents, room)
            continue
        pairs = {(min(pair), max(pair), 0) for pair in ends}
        _, edges, order, _ = canonical_form([0] * size, list(pairs), False)
        wider = room._replace(clearance=room.clearance + bend, edge=room.edge + 2 * bend)
        skeleton = Skeleton(size, tuple([edge[:2] for edge in edges]))
        free.setdefault(wider if len(pairs) < len(ends) else room, []).append((number, skeleton, order))
    for needed, group in free.items():
        layouts = arrange((skeleton for _, skeleton, _ in group), needed)
        for number, skeleton, order in group:
            positions[number] = [layouts[skeleton][place] for place in order]
    return positions


def _parents_in_preorder(size: int, ends: Ends) -> list[int] | None:
    arcs = sorted(ends, key=lambda arc: arc[1])
    if [child for _, child in arcs] != list(range(1, size)):
        return None
    path = [0]
    for parent, child in arcs:
        if parent not in path:
            return None
        path[path.index(parent) + 1 :] = [child]
    return [parent for parent, _ in arcs]


def _unit(vector: complex) -> complex:
    return vector / abs(vector)


def _drawing(points: list[complex], ends: Ends, bend: float, label_radius: float) -> Drawing:
    arcs = set(ends)
    margin = max(_MARGIN, bend + label_radius if any((target, source) in arcs for source, target in ends) else 0)
    origin = complex(min(point.real for point in points) - margin, min(point.imag for point in points) - margin)
    nodes = [point - origin for point in points]
    strokes: list[Stroke] = []
    for source, target in ends:
        start, end = nodes[source], nodes[target]
        control = (start + end) / 2
        if (target, source) in arcs:
            control -= 2j * bend * _unit(end - start)
        label = _label_place((start, control, end), strokes, label_radius) if label_radius else control
        rims = start + RADIUS * _unit(control - start), end + RADIUS * _unit(control - end)
        # The curve keeps its middle when it is cut back to the rims.
        control += (start + end - rims[0] - rims[1]) / 2
        strokes.append(Stroke(rims[0], control, rims[1], label))
    corner = complex(max(node.real for node in nodes) + margin, max(node.imag for node in nodes) + margin)
    return Drawing(nodes, strokes, corner)


def _label_place(curve: Sequence[complex], earlier: list[Stroke], radius: float) -> complex:
    """The place nearest the middle that is clear of nodes and other labels, or else the least crowded."""
    start, control, end = curve
    best, most = control, float("-inf")
    for along in _LABEL_PLACES:
        place = (1 - along) ** 2 * start + 2 * along * (1 - along) * control + along**2 * end
        slack = min(abs(place - start), abs(place - end)) - RADIUS - radius
        slack = min([slack, *(abs(place - stroke.label) - 2 * radius for stroke in earlier)])
        if slack >= 0:
            return place
        if slack > most:
            best, most = place, slack
    return best
