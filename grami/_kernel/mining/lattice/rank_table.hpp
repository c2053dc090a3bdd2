// Finds the patterns of one level by their shapes. A pattern's *rank* is its place in the level.
#pragma once

#include <optional>

#include "mining/core/workers.hpp"
#include "mining/csp/candidate.hpp"

namespace grami {

// A hash of the links at each node. Isomorphic patterns have the same, and adding or removing an edge changes it in
// constant time. A node without edges adds nothing to it.
class Fingerprint {
public:
    Fingerprint(const Index& index, const Shape& shape) : index_(index) {
        std::fill_n(links_.begin(), shape.size(), 0);
        for (Edge edge : shape.edges) links_[edge.source] += end(edge, false), links_[edge.target] += end(edge, true);
        for (u32 node = 0; node < shape.size(); ++node) value_ += scramble(links_[node]);
    }

    u64 value() const { return value_; }
    u64 without(Edge edge) const {
        return value_ + change(edge.source, 0 - end(edge, false)) + change(edge.target, 0 - end(edge, true));
    }
    // A hash of these edges, each with the links at its two ends. Over all the edges, it tells apart most of the
    // patterns that share a fingerprint.
    u64 finer(std::span<const Edge> edges) const {
        u64 sum = 0;
        for (Edge edge : edges) sum += scramble(links_[edge.source] + links_[edge.target] + edge.kind);
        return sum;
    }
    void add(Edge edge) { shift(edge.source, end(edge, false)), shift(edge.target, end(edge, true)); }
    void remove(Edge edge) { shift(edge.source, 0 - end(edge, false)), shift(edge.target, 0 - end(edge, true)); }

private:
    u64 end(Edge edge, bool at_target) const { return scramble(index_.link(edge.kind, at_target) + u64{1}); }
    u64 change(u32 node, u64 amount) const { return scramble(links_[node] + amount) - scramble(links_[node]); }
    void shift(u32 node, u64 amount) { value_ += change(node, amount), links_[node] += amount; }

    const Index& index_;
    PerNode<u64> links_;
    u64 value_ = 0;
};

class RankTable {
public:
    // Takes in the patterns that have at most `most_leaves` leaves. They must outlive it.
    RankTable(Workers& workers, const Index& index, const std::vector<CandidatePtr>& patterns, u32 most_leaves);

    // The rank of a canonical shape.
    std::optional<u32> find(const Shape& shape) const;
    // False only if no pattern with this fingerprint has this rank or a later one.
    bool may_reach(u64 fingerprint, u32 rank) const { return reaches(by_fingerprint_, fingerprint, rank); }
    // Whether so many patterns share fingerprints, as with few labels, that the finer hash is worth its time.
    bool is_crowded() const { return !by_finer_hash_.empty(); }
    // The same as `may_reach` for the finer hash, in a table that is crowded.
    bool may_reach_closely(u64 finer_hash, u32 rank) const { return reaches(by_finer_hash_, finer_hash, rank); }

private:
    // A slot of a hash table with linear probing. It is free while `end` is 0.
    struct Slot {
        u32 tag, end;  // The high half of the hash, and one more than the rank.
    };

    // Keeps only the last rank of each tag. Returns whether the tag is new.
    bool note_last(std::vector<Slot>& slots, u64 hash, u32 rank) const;
    bool reaches(const std::vector<Slot>& slots, u64 hash, u32 rank) const;

    const std::vector<CandidatePtr>& patterns_;
    std::vector<Slot> by_shape_, by_fingerprint_, by_finer_hash_;
    std::size_t mask_;
};

}  // namespace grami
