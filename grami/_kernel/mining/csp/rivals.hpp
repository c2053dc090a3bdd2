// Tells whether, in a match of a block, another variable has the graph node that is a value of a given one.
#pragma once

#include "mining/csp/match_block.hpp"
#include "mining/csp/prover.hpp"

namespace grami {

template <class Value>
class Rivals {
public:
    Rivals(const Prover& prover, const MatchBlock<Value>& block, u32 variable)
        : own_nodes_(prover.one_label_each() ? nullptr : prover.nodes_of(variable)), size_(block.size) {
        for (u32 rival : Members{prover.rivals_of(variable)})
            columns_[count_] = block.columns[rival], nodes_[count_++] = prover.nodes_of(rival);
    }

    bool any() const { return count_ > 0; }
    bool hold(u32 match, u32 value) const {
        bool held = false;
        if (own_nodes_) {
            for (u32 rival = 0; rival < count_; ++rival)
                held |= nodes_[rival][columns_[rival][match]] == own_nodes_[value];
        } else {
            for (u32 rival = 0; rival < count_; ++rival) held |= columns_[rival][match] == value;
        }
        return held;
    }
    // Sets `held` to the matches `among` whose value in the column `values` is held. The two may be one selection.
    void choose_held(const Selection& among, const Value* values, Selection& held) const {
        if (own_nodes_ || among.size() * lanes < size_)
            return held.choose(among.items(), [&](u32 match) { return hold(match, values[match]); });
        Value clashes[block_size] = {};
        for (const Value* column : std::span(columns_.data(), count_)) {
            for (u32 match = 0; match < size_; ++match) clashes[match] |= column[match] == values[match];
        }
        held.choose(among.items(), [&](u32 match) { return clashes[match] != 0; });
    }

private:
    // Compilers compare whole columns with vectors, this many values at a time.
    static constexpr u32 lanes = 16 / sizeof(Value);

    const u32* own_nodes_;  // Null if equal values are the same as equal nodes.
    u32 size_, count_ = 0;
    PerNode<const Value*> columns_;
    PerNode<const u32*> nodes_;
};

}  // namespace grami
