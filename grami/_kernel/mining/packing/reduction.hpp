// Makes a packing problem smaller without changing its answer.
#pragma once

#include "mining/packing/occurrence_sets.hpp"

namespace grami {

// Leaves out items and sets that a largest packing can do without, and takes the sets that it can always have.
// Returns how many it took. A path or a cycle of the overlap graph is left with at most two items a set.
u32 reduce(Sets& sets, Poller& poll);

}  // namespace grami
