"""A mining run: its options, its walk through the lattice, its limits and its findings."""
