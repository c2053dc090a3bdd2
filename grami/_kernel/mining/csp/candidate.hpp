// A pattern in the lattice: its canonical shape, the parents that it grew from, and its CSP.
#pragma once

#include <memory>
#include <optional>

#include "mining/core/arena.hpp"
#include "mining/csp/domains.hpp"

namespace grami {

struct Candidate;
struct HoldingGraphs;
using CandidatePtr = std::shared_ptr<Candidate>;

// One more edge: from the node `anchor` along `link`, to the higher node `other` or to a new node.
struct Extension {
    static constexpr u8 new_node = 255;
    u32 link;
    u8 anchor, other;
    u64 key() const { return u64{anchor} << 40 | u64{other} << 32 | link; }
};

// One way to get a candidate from a pattern that has one edge less.
struct Origin {
    static constexpr u32 no_rank = ~0u;
    CandidatePtr parent;
    Extension extension;
    Edge added;                 // In the candidate's numbering. A loop, if the step was not one edge.
    u32 first_position;         // Where the parent's nodes start in the candidate's `positions`.
    u32 parent_rank = no_rank;  // The parent's place in its level, if the whole level was extended.
};

struct Candidate : std::enable_shared_from_this<Candidate> {
    explicit Candidate(const CanonicalForm& form)
        : shape(form.shape), orbit(form.orbit.begin(), form.orbit.begin() + form.shape.size()), twins(form.twins) {}

    std::shared_ptr<HoldingGraphs> held_by;  // Only in a collection.
    Shape shape;
    ArenaVector<u8> orbit;  // This and `twins` are as in the canonical form.
    u64 twins;
    ArenaVector<Origin> origins;
    ArenaVector<u8> positions;      // For each origin, where each node of the parent is in this shape.
    void* python_object = nullptr;  // While Python holds this candidate. Only a thread with the GIL touches it.
    std::optional<Domains> domains;

    const u8* positions_of(const Origin& origin) const { return positions.data() + origin.first_position; }
    // `where` tells where each node of the parent is in this shape.
    void add_origin(CandidatePtr parent, Extension extension, Edge added, std::span<const u8> where,
                    u32 parent_rank = Origin::no_rank) {
        origins.push_back({std::move(parent), extension, added, static_cast<u32>(positions.size()), parent_rank});
        positions.insert(positions.end(), where.begin(), where.end());
    }
    // Adds the origins of another candidate of the same shape.
    void merge_origins(const Candidate& copy);
    // Releases the parents, and with them their domains.
    void forget_origins();

    // Whether each connected pattern that has one edge less is among the origins.
    bool has_every_parent() const;
    // Decides what the domains keep for the children: at most `room` bytes of witnesses, and maybe nothing at all.
    void plan_for_children(const Index& index, std::size_t room, const std::shared_ptr<WitnessMeter>& meter,
                           u32 max_nodes);
    // Keeps only the values that the parents still allow. Returns how many were removed.
    u64 inherit_domains();
};

// Compares candidates in the order of results.
inline bool earlier(const CandidatePtr& a, const CandidatePtr& b) { return a->shape < b->shape; }

// Whether the pattern stays connected without `edge`. The edge of a leaf is removed together with that leaf.
bool removable(const Shape& shape, const PerNode<u64>& around, Edge edge);

}  // namespace grami
