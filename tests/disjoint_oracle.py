"""Disjoint support by brute force, and SiGraM's bound as the paper states it."""

from functools import cache
from itertools import combinations

import networkx as nx
import oracle


def largest_packing(sets):
    @cache
    def best(rest):
        if not rest:
            return 0
        return max(best(rest[1:]), 1 + best(tuple(other for other in rest[1:] if other.isdisjoint(rest[0]))))

    return best(tuple(map(frozenset, sets)))


def overlap_graph(sets):
    graph = nx.empty_graph(len(sets))
    graph.add_edges_from((a, b) for a, b in combinations(graph, 2) if not set(sets[a]).isdisjoint(sets[b]))
    return graph


def sigram_bound(sets):
    graph, total = overlap_graph(sets), 0
    for component in nx.connected_components(graph):
        part = graph.subgraph(component).copy()
        degrees = [degree for _, degree in part.degree]
        greedy = 0
        while part:
            node = min(part, key=lambda node: (part.degree[node], node))
            part.remove_nodes_from([node, *part[node]])
            greedy += 1
        by_mean = greedy * (sum(degrees) + 2 * len(degrees)) // (2 * len(degrees))
        total += greedy if max(degrees) <= 2 else min(greedy * (max(degrees) + 2) // 3, by_mean, len(degrees))
    return total


def occurrences(case, measure, induced=False):
    """For each pattern that occurs, the nodes or edges of each occurrence."""
    pair = tuple if case.directed else frozenset
    found = {}
    for (nodes, edges), matches in oracle.matches(case).items():
        covered = {frozenset(pair((match[s], match[t])) for s, t, _ in edges): set(match) for match in matches}
        if induced:
            covered = {
                pairs: ends for pairs, ends in covered.items() if len(pairs) == sum(ends >= {*e} for e in case.edges)
            }
        if covered:
            found[nodes, edges] = list(covered if measure == "edge-disjoint" else covered.values())
    return found


def frequent(case, measure, threshold, induced=False):
    supports = {pattern: largest_packing(sets) for pattern, sets in occurrences(case, measure, induced).items()}
    return {pattern: support for pattern, support in supports.items() if support >= threshold}
