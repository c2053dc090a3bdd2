// Which of the matches that cover the same edges stands for them all: the first, comparing values variable by variable.
#pragma once

#include <unordered_map>

#include "mining/graph/index.hpp"
#include "mining/pattern/shape.hpp"

namespace grami {

// For each variable, the variables whose values must be above its own. Of the matches that differ by an automorphism,
// just the first meets these conditions (Grochow and Kellis, 2007).
PerNode<u64> symmetry_conditions(Shape shape, bool directed);

// Where nodes or edges have several labels, matches can cover the same edges without differing by an automorphism:
// A-B fits both ways round between two nodes that have both labels. This finds such repeats.
class Repeats {
public:
    explicit Repeats(const Index& index) : index_(index) {}

    // `conditions` are the shape's own. The shape must outlive the attachment.
    void attach(const Shape& shape, const PerNode<u64>& conditions);
    // Whether an earlier match covers the same nodes and edges as the one with these values and graph nodes.
    bool is_repeat(const u32* values, const u32* nodes);

private:
    static constexpr u32 no_value = ~0u;

    bool rearrange(u32 variable, u64 used, bool earlier);
    bool keeps_edges(u32 variable) const;
    u32 value_for(u32 variable, u32 holder);

    const Index& index_;
    const Shape* shape_ = nullptr;
    bool possible_ = false;
    const u32 *values_ = nullptr, *nodes_ = nullptr;
    PerNode<u64> successors_{}, alike_{};
    // In the rearranged match: whose node each variable has, and its value.
    PerNode<u32> holders_{}, new_values_{};
    std::unordered_map<u32, std::vector<ValuePair>> values_by_node_;  // By label, made on first use.
};

}  // namespace grami
