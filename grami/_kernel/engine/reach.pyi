from . import Workers

def find_reach(
    workers: Workers,
    directed: bool,
    sources: memoryview,
    targets: memoryview,
    lengths: memoryview[float],
    wanted: memoryview,
    limit: float,
    most_pairs: int,
    /,
) -> tuple[memoryview, memoryview] | None:
    """The sorted pairs of `wanted` nodes within `limit`, or None if too many. Without lengths, edges count 1."""
