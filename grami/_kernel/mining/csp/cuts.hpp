// Refutes values by the cut nodes of the graph.
//
// Search is at its worst in a small dense region that is just too small for the pattern, since it tries every order
// of the region's nodes. Where the region is cut off by one node, counting settles the matter in linear time.
#pragma once

#include "mining/core/workers.hpp"
#include "mining/csp/domains.hpp"

namespace grami {

// Removes the values that have too little room around them, propagates the loss, and returns how many it removed.
// It leaves a disconnected shape alone.
u64 refute_by_cuts(const Index& index, const Shape& shape, Domains& domains, Workers& workers, u32 worker);

}  // namespace grami
