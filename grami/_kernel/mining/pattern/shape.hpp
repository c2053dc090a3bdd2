// A pattern as numbers, and its canonical form.
#pragma once

#include <array>
#include <compare>

#include "mining/core/arena.hpp"

namespace grami {

// A set of pattern nodes is one word.
inline constexpr u32 most_nodes = 64;

// The set of all the nodes of a pattern that has 1 to 64.
constexpr u64 all_nodes(u32 count) { return ~u64{0} >> (most_nodes - count); }

template <class T>
using PerNode = std::array<T, most_nodes>;

// In a candidate, `kind` is the edge's type in the index. The canonical form takes it as any label.
struct Edge {
    u8 source, target;
    u32 kind;
    u64 key() const { return u64{source} << 40 | u64{target} << 32 | kind; }
    bool operator==(const Edge& other) const { return key() == other.key(); }
    auto operator<=>(const Edge& other) const { return key() <=> other.key(); }
};

struct Shape {
    ArenaVector<u32> labels;
    ArenaVector<Edge> edges;

    u32 size() const { return static_cast<u32>(labels.size()); }
    bool operator==(const Shape&) const = default;
    // The order of results: by edges, by nodes, and then by content.
    bool operator<(const Shape& other) const;
    u64 hash() const;
    // Each node's neighbours, whatever the direction.
    void neighbours(PerNode<u64>& sets) const;
    // The nodes that have just one edge.
    u64 leaves() const;
};

// Two shapes are isomorphic exactly when their canonical shapes are equal. Canonical nodes are sorted by label, and an
// undirected edge starts at its lower node.
struct CanonicalForm {
    Shape shape;
    PerNode<u8> position;  // Where each node of the given shape went.
    PerNode<u8> orbit;     // For each canonical node, the lowest node that an automorphism maps it to.
    u64 twins;             // The canonical nodes that can swap with the node before them.

    // An edge of the given shape, between the canonical positions of its ends.
    Edge placed(Edge edge) const { return {position[edge.source], position[edge.target], edge.kind}; }
};

// The result is the calling thread's, and lasts until its next call.
const CanonicalForm& canonical_form(const Shape& shape, bool directed);

}  // namespace grami
