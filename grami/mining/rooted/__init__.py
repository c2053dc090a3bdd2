"""Rooted trees: their space, their support, and where they occur. `job` puts a run together."""
