#include "packer.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <unordered_set>

namespace grami {

// Each occurrence uses as many nodes of an orbit's domain as the orbit has variables, and likewise for a label.
u32 node_capacity(const Candidate& candidate) {
    const std::vector<u32>& labels = candidate.shape.labels;
    const Domains& domains = candidate.domains.value();
    u32 bound = nobody;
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

// A graph node can play a variable only as often as its edges go round. Nor can a type's edges be used twice.
u32 edge_capacity(const Index& index, const Candidate& candidate, Pulse& pulse) {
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
        pulse(row.size + 1);
        return static_cast<u32>(std::ranges::count_if(row, [&](u32 other) {
            for (u32 neighbour : Members{neighbours}) {
                if (has(domains.of(neighbour).possible, other)) return true;
            }
            return false;
        }));
    };
    u64 bound = nobody;
    for (u32 node = 0; node < shape.size(); ++node) {
        if (candidate.orbit[node] != node) continue;
        const Domain& domain = domains.of(node);
        u64 roles = 0;
        for (u32 word = 0; word < domain.word_count; ++word) {
            for (u32 offset : Members{domain.possible[word].load(relaxed)}) {
                u32 times = nobody;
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

Packer::Packer(const Index& index, Workers& workers, u32 worker, bool by_nodes, bool induced)
    : index_(index),
      by_nodes_(by_nodes),
      induced_(induced),
      matches_(index, workers, worker),
      barred_(by_nodes ? index.node_count() : 0) {}

// An edge is a pair of nodes, whichever of its labels a match uses.
u64 Packer::edge_key(u32 source, u32 target) const {
    if (!index_.directed() && target < source) std::swap(source, target);
    return u64{source} << 32 | target;
}

u32 Packer::pack_greedily(const Candidate& candidate, u32 enough) {
    for (u32 node : barred_list_) barred_[node] = false;
    barred_list_.clear();
    std::unordered_set<u64> edges;
    MatchRules rules{.induced = induced_, .domains = &candidate.domains.value()};
    if (by_nodes_)
        rules.barred_nodes = barred_.data();
    else
        rules.barred_edge = [&](u32 source, u32 target) { return edges.contains(edge_key(source, target)); };
    matches_.attach(candidate.shape, std::move(rules));
    u32 count = 0;
    for (; count < enough && matches_.next() == Matches::found; ++count) {
        const std::span<const u32> nodes = matches_.nodes();
        if (by_nodes_)
            for (u32 node : nodes) barred_list_.push_back(node), barred_[node] = true;
        else
            for (Edge edge : candidate.shape.edges) edges.insert(edge_key(nodes[edge.source], nodes[edge.target]));
    }
    return count;
}

std::optional<Sets> Packer::list(const Candidate& candidate, u32 most) {
    const Shape& shape = candidate.shape;
    matches_.attach(shape, {.induced = induced_, .domains = &candidate.domains.value()});
    Sets sets;
    std::unordered_map<u64, u32> items;
    // A match mostly repeats the one before, so its items need no look-up.
    std::vector<std::pair<u64, u32>> latest(by_nodes_ ? shape.size() : shape.edges.size(), {~u64{0}, 0});
    while (matches_.next() == Matches::found) {
        if (sets.size() == most) return std::nullopt;
        const std::span<const u32> nodes = matches_.nodes();
        for (std::size_t part = 0; part < latest.size(); ++part) {
            const u64 key =
                by_nodes_ ? nodes[part] : edge_key(nodes[shape.edges[part].source], nodes[shape.edges[part].target]);
            if (key != latest[part].first) latest[part] = *items.try_emplace(key, static_cast<u32>(items.size())).first;
            sets.items.push_back(latest[part].second);
        }
        std::sort(sets.items.begin() + sets.starts.back(), sets.items.end());
        sets.close();
    }
    sets.item_count = static_cast<u32>(items.size());
    return sets;
}

}  // namespace grami
