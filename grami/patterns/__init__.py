"""Patterns: their form and text, how they grow, and the constraints on them."""
