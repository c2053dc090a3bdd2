// A pattern's variables as the search sees them, with the partial match that it has reached.
#pragma once

#include "mining/csp/domains.hpp"

namespace grami {

// A set of assigned variables that explains a failure: the open ones cannot be placed while these keep their nodes.
// It is empty for a success.
using Conflict = u64;

struct Arc {
    const Relation* relation;
    u32 neighbour;
    Row before;   // The neighbour's options before this arc narrowed them.
    u32* buffer;  // Holds the narrowed options.
};

struct Variable {
    Row options;  // Neighbours of its assigned neighbours. They may be outside its domain, or taken.
    u64 neighbours, successors;
    const SharedWord* possible;
    const u32* nodes;
    Domain* domain;
    Arc *first_arc, *last_arc;
    u32 value;

    std::span<Arc> arcs() const { return {first_arc, last_arc}; }
};

using Variables = PerNode<Variable>;
// For each graph node, one more than the variable that holds it, or 0.
using Holders = std::vector<u8>;

}  // namespace grami
