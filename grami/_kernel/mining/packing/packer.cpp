#include "mining/packing/packer.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace grami {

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
