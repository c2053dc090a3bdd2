// Canonical form by individualisation and refinement, as in McKay's nauty, for what peeling cannot do.
//
// Colours are hashes. A collision could only make the search longer: leaves are compared edge by edge.
// Twins, nodes that can be swapped, move as one, so stars and cliques need no branching at all.
#include <algorithm>
#include <numeric>

#include "mining/pattern/peeling.hpp"

namespace grami {

namespace {

using Colours = PerNode<u64>;
using Permutation = PerNode<u8>;

struct Partition {
    Permutation parent;
    explicit Partition(u32 size) { std::iota(parent.begin(), parent.begin() + size, u8{0}); }
    u8 find(u32 node) {
        while (parent[node] != node) node = parent[node] = parent[parent[node]];
        return static_cast<u8>(node);
    }
    void join(u32 one, u32 other) {
        const u8 a = find(one), b = find(other);
        parent[std::max(a, b)] = std::min(a, b);
    }
};

struct Leaf {
    Permutation order, position, path;
    u32 depth;
    ArenaVector<Edge> edges;
};

class Canoniser {
public:
    const CanonicalForm& run(const Shape& shape, bool directed) {
        if (canonical_by_peeling(shape, directed, form_)) return form_;
        shape_ = &shape;
        size_ = shape.size();
        directed_ = directed;
        automorphisms_.clear();
        leaves_seen_ = 0;
        Colours colours;
        for (u32 node = 0; node < size_; ++node) colours[node] = scramble(shape.labels[node] + u64{1});
        find_twins();
        descend(colours, 0);
        publish();
        return form_;
    }

private:
    static constexpr u32 carry_on = most_nodes + 1;

    // Sets `leader_` of each node to its lowest twin, and lists the leaders.
    void find_twins() {
        std::fill_n(kinds_.begin(), size_ * size_, 0);
        for (Edge edge : shape_->edges) {
            kinds_[edge.source * size_ + edge.target] = edge.kind + 1;
            if (!directed_) kinds_[edge.target * size_ + edge.source] = edge.kind + 1;
        }
        PerNode<u64> around;
        shape_->neighbours(around);
        leader_count_ = 0;
        for (u32 node = 0; node < size_; ++node) {
            leader_[node] = static_cast<u8>(node);
            for (u32 i = 0; i < leader_count_; ++i) {
                const u32 other = leaders_[i];
                const u64 others = ~(bit(node) | bit(other));
                if ((around[node] ^ around[other]) & others || !swappable(node, other, around[node] & others)) continue;
                leader_[node] = static_cast<u8>(other);
                break;
            }
            if (leader_[node] == node) leaders_[leader_count_++] = static_cast<u8>(node);
        }
    }

    bool swappable(u32 a, u32 b, u64 shared_neighbours) const {
        auto kind = [&](u32 from, u32 to) { return kinds_[from * size_ + to]; };
        if (shape_->labels[a] != shape_->labels[b] || kind(a, b) != kind(b, a)) return false;
        for (u32 c : Members{shared_neighbours}) {
            if (kind(a, c) != kind(b, c) || kind(c, a) != kind(c, b)) return false;
        }
        return true;
    }

    u32 count_colours(const Colours& colours) const {
        PerNode<u64> earlier;
        u32 count = 0;
        for (u32 i = 0; i < leader_count_; ++i) {
            const u64 colour = earlier[i] = colours[leaders_[i]];
            bool repeated = false;
            for (u32 j = 0; j < i; ++j) repeated |= earlier[j] == colour;
            count += !repeated;
        }
        return count;
    }

    // Mixes neighbours' colours in until no class splits. Returns whether only twins still share a colour.
    bool refine(Colours& colours) const {
        for (u32 before = 0;;) {
            Colours sums;
            std::copy_n(colours.begin(), size_, sums.begin());
            for (Edge edge : shape_->edges) {
                const u64 weight = 2 * scramble(edge.kind + u64{1}) + 1;
                sums[edge.source] += colours[edge.target] * weight;
                sums[edge.target] += colours[edge.source] * (directed_ ? weight * weight : weight);
            }
            for (u32 node = 0; node < size_; ++node) colours[node] = scramble(sums[node]);
            const u32 count = count_colours(colours);
            if (count == leader_count_) return true;
            if (count <= before) return false;
            before = count;
        }
    }

    // The leaders that share the lowest shared colour.
    u64 cell_to_split(const Colours& colours) const {
        u64 chosen = 0;
        for (u32 i = 0; i < leader_count_; ++i) {
            const u64 colour = colours[leaders_[i]];
            if (chosen && colour >= colours[lowest(chosen)]) continue;
            u64 cell = 0;
            for (u32 j = i; j < leader_count_; ++j) cell |= colours[leaders_[j]] == colour ? bit(leaders_[j]) : 0;
            if (population(cell) > 1) chosen = cell;
        }
        return chosen;
    }

    // Returns the depth to go back to, if an automorphism shows that the rest of a branch repeats an earlier one.
    u32 descend(Colours& colours, u32 depth) {
        if (refine(colours)) return reach_leaf(colours, depth);
        Partition alike(size_);
        std::size_t merged = 0;
        for (u32 choice : Members{cell_to_split(colours)}) {
            for (; merged < automorphisms_.size(); ++merged) {
                const Permutation& image = automorphisms_[merged];
                if (!std::all_of(path_.begin(), path_.begin() + depth, [&](u8 node) { return image[node] == node; })) {
                    continue;
                }
                for (u32 node = 0; node < size_; ++node) alike.join(node, image[node]);
            }
            if (alike.find(choice) != choice) continue;
            Colours split;
            for (u32 node = 0; node < size_; ++node) split[node] = scramble(colours[node] + (leader_[node] == choice));
            path_[depth] = static_cast<u8>(choice);
            if (const u32 back_to = descend(split, depth + 1); back_to < depth) return back_to;
        }
        return carry_on;
    }

    u32 reach_leaf(const Colours& colours, u32 depth) {
        const auto& labels = shape_->labels;
        Leaf& leaf = leaves_seen_ ? latest_ : first_;
        for (u32 node = 0; node < size_; ++node) {
            u32 rank = 0;
            for (u32 other = 0; other < size_; ++other) {
                const bool earlier_colour =
                    (colours[other] < colours[node]) | ((colours[other] == colours[node]) & (other < node));
                rank += (labels[other] < labels[node]) | ((labels[other] == labels[node]) & earlier_colour);
            }
            leaf.position[node] = static_cast<u8>(rank);
            leaf.order[rank] = static_cast<u8>(node);
        }
        leaf.edges.clear();
        for (Edge edge : shape_->edges) {
            u8 source = leaf.position[edge.source], target = leaf.position[edge.target];
            if (!directed_ && target < source) std::swap(source, target);
            leaf.edges.push_back({source, target, edge.kind});
        }
        std::sort(leaf.edges.begin(), leaf.edges.end());
        leaf.path = path_;
        leaf.depth = depth;
        if (leaves_seen_++ == 0) {
            best_ = &first_;
            return carry_on;
        }
        for (const Leaf* known : {&first_, best_}) {
            if (leaf.edges != known->edges) continue;
            if (const u32 back_to = record_automorphism(*known, leaf); back_to != carry_on) return back_to;
        }
        if (leaf.edges < best_->edges) best_ = &(improved_ = leaf);
        return carry_on;
    }

    // Returns the depth at which the two leaves' paths diverge, provided that the automorphism maps one to the other.
    u32 record_automorphism(const Leaf& known, const Leaf& leaf) {
        Permutation& image = automorphisms_.emplace_back();
        for (u32 node = 0; node < size_; ++node) image[node] = leaf.order[known.position[node]];
        if (known.depth != leaf.depth) return carry_on;
        u32 parting = carry_on;
        for (u32 depth = leaf.depth; depth-- > 0;) {
            if (image[known.path[depth]] != leaf.path[depth]) return carry_on;
            if (known.path[depth] != leaf.path[depth]) parting = depth;
        }
        return parting;
    }

    void publish() {
        const Permutation& position = form_.position = best_->position;
        form_.shape.edges.swap(best_->edges);
        form_.shape.labels.resize(size_);
        form_.twins = 0;
        Partition orbits(size_);
        for (u32 node = 0; node < size_; ++node) {
            form_.shape.labels[position[node]] = shape_->labels[node];
            form_.twins |= leader_[node] == node ? 0 : bit(position[node]);
            if (leader_[node] != node) orbits.join(position[node], position[leader_[node]]);
            for (const Permutation& image : automorphisms_) orbits.join(position[node], position[image[node]]);
        }
        for (u32 node = 0; node < size_; ++node) form_.orbit[node] = orbits.find(node);
    }

    const Shape* shape_ = nullptr;
    u32 size_ = 0, leader_count_ = 0;
    u64 leaves_seen_ = 0;
    bool directed_ = false;
    std::array<u32, most_nodes * most_nodes> kinds_{};
    Permutation leader_{}, leaders_{}, path_{};
    std::vector<Permutation> automorphisms_;
    Leaf first_{}, improved_{}, latest_{};
    Leaf* best_ = nullptr;
    CanonicalForm form_{};
};

}  // namespace

const CanonicalForm& canonical_form(const Shape& shape, bool directed) {
    thread_local Canoniser canoniser;
    return canoniser.run(shape, directed);
}

}  // namespace grami
