"""A pattern as SVG. It uses no ids or style sheet, so that any number of them can share a notebook."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from grami.patterns.drawing import look
from grami.patterns.drawing.geometry import Drawing, Fit, sketch
from grami.patterns.drawing.legend import Key, Legend, width
from grami.patterns.structure import Structure
from grami.patterns.text import node_name

_KEY_HEIGHT, _KEY_LETTER = 18, 7.5


def standalone_svg(pattern: Structure) -> str:
    """The pattern, above the labels that had to be shortened."""
    drawing, fit, legend = sketch(pattern)
    return svg(pattern, drawing, fit, legend, legend.shortened())


def svg(pattern: Structure, drawing: Drawing, fit: Fit, legend: Legend, keys: Sequence[Key] = ()) -> str:
    """An SVG element, on white so that it can be read in a dark theme too."""
    parts = []
    for stroke in drawing.strokes:
        curve = f"M{_xy(stroke.start)}Q{_xy(stroke.control)} {_xy(stroke.end)}"
        parts.append(f'<path d="{curve}" fill="none" stroke="{look.LINE}" stroke-width="{look.LINE_WIDTH}"/>')
        if pattern.directed:
            parts.append(f'<polygon points="{" ".join(map(_xy, stroke.arrowhead()))}" fill="{look.LINE}"/>')
    for label, stroke in zip(fit.edge_labels, drawing.strokes, strict=True):
        if short := legend.edges[label].short:
            halo = ' stroke="white" stroke-width="5" stroke-linejoin="round" paint-order="stroke"'
            parts.append(_text(stroke.label, short, look.EDGE_TEXT_SIZE, halo))
    for position, centre in zip(fit.positions, drawing.nodes, strict=True):
        key = legend.nodes[pattern.nodes[position]]
        parts.append(f"<g><title>{escape(key.text)}</title>{_circle(centre, look.RADIUS, key.colour)}")
        for at, text, size, style in look.captions(centre, key.short, node_name(position)):
            parts.append(_text(at, text, size, f' font-style="{style}"'))
        parts.append("</g>")
    right, bottom = drawing.corner.real, drawing.corner.imag
    for key in keys:
        text = f"{key.short} = {key.text}"
        at = complex(10, bottom + _KEY_HEIGHT / 2)
        parts += [_circle(at, 5, key.colour)] if key.colour else []
        parts.append(_text(at + 10, text, 11, ' text-anchor="start"'))
        right, bottom = max(right, 24 + _KEY_LETTER * width(text)), bottom + _KEY_HEIGHT
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{right:.0f}" height="{bottom:.0f}" '
        f'viewBox="0 0 {right:.0f} {bottom:.0f}" font-family="sans-serif" text-anchor="middle" fill="{look.INK}">'
        f'<title>{escape(str(pattern))}</title><rect width="100%" height="100%" rx="6" fill="white"/>'
        f"{''.join(parts)}</svg>"
    )


def _xy(point: complex) -> str:
    return f"{point.real:.1f},{point.imag:.1f}"


def _circle(centre: complex, radius: float, colour: str) -> str:
    return f'<circle cx="{centre.real:.1f}" cy="{centre.imag:.1f}" r="{radius}" fill="{colour}" stroke="{look.LINE}"/>'


def _text(centre: complex, text: str, size: float, attributes: str = "") -> str:
    place = f'x="{centre.real:.1f}" y="{centre.imag:.1f}" dy="0.35em"'
    return f'<text {place} font-size="{size}"{attributes}>{escape(text)}</text>'
