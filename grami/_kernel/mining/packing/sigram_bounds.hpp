// The bounds on a largest packing that SiGraM uses (Kuramochi and Karypis, 2005).
#pragma once

#include <utility>

#include "mining/packing/occurrence_sets.hpp"

namespace grami {

// The lower bound is the greedy packing that takes the set with the fewest overlaps first. The upper is,
// for each component, that times min((Δ + 2) / 3, (d + 2) / 2) for the largest degree Δ and the mean degree d.
std::pair<u32, u32> sigram_bounds(const Sets& sets, Poller& poll);

}  // namespace grami
