// The ways in which the witnesses of a candidate's parents are matches of it that lack one edge.
#pragma once

#include "mining/csp/candidate.hpp"

namespace grami {

struct WitnessView {
    const Witnesses* witnesses;
    Edge added;
    PerNode<u8> sources;  // For each variable of the child, the parent's variable, or `Extension::new_node`.
};

// One view for each origin, and more by the symmetries of the parents. Those likeliest to give matches come first.
void list_witness_views(const Index& index, const Candidate& child, std::vector<WitnessView>& views);

}  // namespace grami
