"""Ways to count the support of a pattern."""
