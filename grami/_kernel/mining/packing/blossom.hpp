// Maximum matching in a general graph, whose nodes are items and whose edges are sets.
#pragma once

#include "mining/packing/occurrence_sets.hpp"

namespace grami {

// The largest packing of sets that have one or two items each: a maximum matching, by Edmonds' algorithm.
u32 largest_matching(const Sets& sets, Poller& poll);

}  // namespace grami
