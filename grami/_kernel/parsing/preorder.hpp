// Trees that are given as their labels in preorder, with a mark for each step back up.
#pragma once

#include <optional>

#include "normalise.hpp"

namespace grami {

// Nodes are numbered through all the trees. `starts` has the first node of each, and then the number of nodes.
struct PreorderTrees {
    std::vector<uint32_t> labels, parents, children, starts{0};
    std::optional<size_t> first_bad_tree;  // One that goes on above its root. Reading stops there.
};

// Tree `t` has the `items` from `ends[t - 1]` up to `ends[t]`. An item is a label's code, or `step_up`.
PreorderTrees link_preorder(Codes items, Codes ends, uint32_t step_up);

}  // namespace grami
