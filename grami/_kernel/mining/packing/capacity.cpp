#include "mining/packing/capacity.hpp"

#include <algorithm>
#include <limits>
#include <map>

namespace grami {

namespace {

constexpr u32 no_bound = std::numeric_limits<u32>::max();

}  // namespace

// Each occurrence uses as many nodes of an orbit's domain as the orbit has variables, and likewise for a label.
u32 node_capacity(const Candidate& candidate) {
    const auto& labels = candidate.shape.labels;
    const Domains& domains = candidate.domains.value();
    u32 bound = no_bound;
    for (u32 node = 0; node < labels.size(); ++node) {
        const u32 alike = static_cast<u32>(std::ranges::count(candidate.orbit, candidate.orbit[node]));
        bound = std::min(bound, domains.of(node).possible_count.load(relaxed) / alike);
    }
    for (u32 first = 0, last = 0; first < labels.size(); first = last) {
        while (last < labels.size() && labels[last] == labels[first]) ++last;
        u32 usable = 0;
        for (u32 word = 0; word < domains.of(first).word_count; ++word) {
            u64 any = 0;
            for (u32 node = first; node < last; ++node) any |= domains.of(node).possible[word].load(relaxed);
            usable += population(any);
        }
        bound = std::min(bound, usable / (last - first));
    }
    return bound;
}

// A graph node can be matched to a variable only as often as it has enough unused edges. Nor can a type's edges be used
// twice.
u32 edge_capacity(const Index& index, const Candidate& candidate, Poller& poll) {
    const Shape& shape = candidate.shape;
    const Domains& domains = candidate.domains.value();
    // For each link, and each variable, the neighbours along it.
    std::map<u32, PerNode<u64>> links;
    for (Edge edge : shape.edges) {
        links[index.link(edge.kind, false)][edge.source] |= bit(edge.target);
        links[index.link(edge.kind, true)][edge.target] |= bit(edge.source);
    }
    auto usable_edges = [&](u32 link, u32 value, u64 neighbours) {
        const Row row = index.relation(link).row(value);
        poll(row.size + 1);
        return static_cast<u32>(std::ranges::count_if(row, [&](u32 other) {
            for (u32 neighbour : Members{neighbours}) {
                if (has(domains.of(neighbour).possible, other)) return true;
            }
            return false;
        }));
    };
    u64 bound = no_bound;
    for (u32 node = 0; node < shape.size(); ++node) {
        if (candidate.orbit[node] != node) continue;
        const Domain& domain = domains.of(node);
        u64 roles = 0;
        for (u32 word = 0; word < domain.word_count; ++word) {
            for (u32 offset : Members{domain.possible[word].load(relaxed)}) {
                u32 times = no_bound;
                for (const auto& [link, neighbours] : links) {
                    if (!neighbours[node]) continue;
                    const u32 edges = usable_edges(link, word * 64 + offset, neighbours[node]);
                    times = std::min(times, edges / population(neighbours[node]));
                }
                roles += times;
            }
        }
        bound = std::min(bound, roles / static_cast<u64>(std::ranges::count(candidate.orbit, node)));
    }
    for (const auto& [link, neighbours] : links) {
        u64 needed = 0, usable = 0;
        for (u32 node = 0; node < shape.size(); ++node) needed += population(neighbours[node]);
        if (link % 2 || needed == 1) continue;
        for (u32 value = 0; value < index.label_size(index.near_label(link)); ++value) {
            u64 reached = 0;
            for (u32 node = 0; node < shape.size(); ++node) {
                if (neighbours[node] && has(domains.of(node).possible, value)) reached |= neighbours[node];
            }
            if (reached) usable += usable_edges(link, value, reached);
        }
        bound = std::min(bound, usable / needed);
    }
    return static_cast<u32>(bound);
}

}  // namespace grami
