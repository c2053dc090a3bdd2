// What is known of a frequent pattern in a collection: the graphs that hold it, and perhaps its matches there.
#pragma once

#include "mining/collections/collection.hpp"
#include "mining/collections/stored_matches.hpp"

namespace grami {

struct HoldingGraphs {
    GraphList graphs;
    // Most patterns never need their matches, so these are made from `from_parent` only when a child asks for them.
    std::shared_ptr<const StoredMatches> matches;
    // While the parents that are to store matches are chosen: how many candidates have this parent, and whether one has
    // chosen it.
    std::atomic<u32> votes{0};
    bool chosen = false;
    double cost = 1;  // A guess at the size of its matches.
    MatchSource from_parent;
};

}  // namespace grami
