"""Exact, fast frequent subgraph mining in one large labelled graph."""
