"""The subgraph-to-graph constraint satisfaction problem, and the ways to solve it."""
