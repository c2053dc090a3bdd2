// Records what a match proves: a value of each variable, and every other node that a leaf could have taken.
#pragma once

#include "mining/csp/domains.hpp"

namespace grami {

class Prover {
public:
    struct Leaf {
        u32 variable, anchor;
        const Relation* from_anchor;
        std::size_t first_word;  // Where its set starts in `credited_`.
    };

    Prover(const Index& index, bool induced) : index_(index), induced_(induced) {}

    void attach(const Shape& shape, Domains& domains);

    // Records a match. If it proves something that is wanted, it is kept as a witness.
    void prove(const u32* values);
    // Proves each of `options` that the match leaves free. Any of them must fit `variable` in the match.
    void prove_variations(const u32* values, u32 variable, Row options);

    Domains& domains() const { return *domains_; }
    u32 variable_count() const { return size_; }
    bool one_label_each() const { return index_.one_label_each(); }
    const u32* nodes_of(u32 variable) const { return nodes_[variable]; }
    u64 rivals_of(u32 variable) const { return rivals_[variable]; }
    std::span<const Leaf> leaves() const { return leaves_; }
    bool is_leaf(u32 variable) const { return leaf_variables_ & bit(variable); }
    // Whether another variable has the graph node that is this value of `variable`.
    bool taken(const u32* values, u32 variable, u32 value) const {
        bool found = false;
        if (index_.one_label_each()) {
            for (u32 rival : Members{rivals_[variable]}) found |= values[rival] == value;
        } else {
            for (u32 rival : Members{rivals_[variable]})
                found |= nodes_[rival][values[rival]] == nodes_[variable][value];
        }
        return found;
    }

private:
    void list_leaves(const Shape& shape);
    bool prove_leaf(const Leaf& leaf, const u32* values);

    const Index& index_;
    bool induced_;
    Domains* domains_ = nullptr;
    u32 size_ = 0;
    u64 leaf_variables_ = 0;
    PerNode<Domain*> domain_of_;
    PerNode<const u32*> nodes_;
    PerNode<u64> rivals_;  // The other variables that could want the same graph node.
    std::vector<Leaf> leaves_;
    // For each leaf, the values of its anchor whose neighbours it has been through. One pass proves all but the few
    // neighbours that the match used, and a hub's long row is then not read for every match.
    std::vector<SharedWord> credited_;
};

}  // namespace grami
