#include "mining/lattice/repository.hpp"

#include <algorithm>

namespace grami {

namespace {

// A number for each node from its label, its degree and its edges, and then from the same of the nodes near it.
// The paper looks one step far. Large patterns with few labels then collide often, so this looks a little further.
PerNode<u64> invariants(const Shape& shape, bool directed) {
    constexpr u32 steps = 3;
    PerNode<u64> numbers, sums;
    for (u32 node = 0; node < shape.size(); ++node) numbers[node] = scramble(shape.labels[node] + u64{1});
    for (u32 step = 0; step < steps; ++step) {
        std::copy_n(numbers.begin(), shape.size(), sums.begin());
        for (Edge edge : shape.edges) {
            sums[edge.source] += scramble(numbers[edge.target] + 2 * u64{edge.kind});
            sums[edge.target] += scramble(numbers[edge.source] + 2 * u64{edge.kind} + directed);
        }
        for (u32 node = 0; node < shape.size(); ++node) numbers[node] = scramble(sums[node]);
    }
    return numbers;
}

// Tests two connected shapes with equally many nodes and edges, by mapping one onto the other from a node outwards.
class Isomorphism {
public:
    Isomorphism(const Shape& one, const Shape& other, bool directed)
        : one_(one),
          other_(other),
          directed_(directed),
          ones_(invariants(one, directed)),
          others_(invariants(other, directed)) {
        one.neighbours(around_one_);
        other.neighbours(around_other_);
    }

    bool exists() { return extend(0, 0, 0, 0); }

private:
    bool keeps_edges(u32 node, u64 mapped) const {
        return std::ranges::all_of(one_.edges, [&](Edge edge) {
            const u64 ends = bit(edge.source) | bit(edge.target);
            if (!(ends & bit(node)) || ends & ~mapped) return true;
            const Edge image{image_[edge.source], image_[edge.target], edge.kind};
            const Edge reverse = directed_ ? image : Edge{image.target, image.source, edge.kind};
            return std::ranges::any_of(other_.edges, [&](Edge known) { return known == image || known == reverse; });
        });
    }

    bool extend(u32 node, u64 mapped, u64 reached, u64 taken) {
        u64 options = ~taken & all_nodes(other_.size());
        for (u32 neighbour : Members{around_one_[node] & mapped}) options &= around_other_[image_[neighbour]];
        mapped |= bit(node);
        reached = (reached | around_one_[node]) & ~mapped;
        for (u32 option : Members{options}) {
            if (others_[option] != ones_[node] || other_.labels[option] != one_.labels[node]) continue;
            image_[node] = static_cast<u8>(option);
            if (!keeps_edges(node, mapped)) continue;
            if (!reached || extend(lowest(reached), mapped, reached, taken | bit(option))) return true;
        }
        return false;
    }

    const Shape &one_, &other_;
    bool directed_;
    PerNode<u64> ones_, others_, around_one_, around_other_;
    PerNode<u8> image_;
};

}  // namespace

u64 Repository::hash(const Shape& shape) const {
    const PerNode<u64> numbers = invariants(shape, directed_);
    u64 sum = shape.edges.size();
    for (u32 node = 0; node < shape.size(); ++node) sum += numbers[node];
    return scramble(sum);
}

bool Repository::insert(const Shape& shape, u64 hash) {
    for (auto [hit, end] = entries_.equal_range(hash); hit != end; ++hit) {
        const Entry& entry = hit->second;
        if (entry.node_count != shape.size() || entry.edge_count != shape.edges.size()) continue;
        stored_.labels.assign(&labels_[entry.first_label], &labels_[entry.first_label] + entry.node_count);
        stored_.edges.assign(&edges_[entry.first_edge], &edges_[entry.first_edge] + entry.edge_count);
        ++isomorphism_tests;
        if (Isomorphism(shape, stored_, directed_).exists()) return false;
    }
    entries_.emplace(hash, Entry{labels_.size(), edges_.size(), shape.size(), static_cast<u32>(shape.edges.size())});
    labels_.insert(labels_.end(), shape.labels.begin(), shape.labels.end());
    edges_.insert(edges_.end(), shape.edges.begin(), shape.edges.end());
    return true;
}

}  // namespace grami
