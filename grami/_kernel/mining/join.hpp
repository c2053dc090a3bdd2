// Makes the next level from a whole one: each pattern whose parents are all frequent, once, with all its origins.
#pragma once

#include "lattice.hpp"

namespace grami {

// The children of `level`, each with an origin for every edge that it can lose. A few are sorted, for those who read
// them. Many stay in the order of their first parents, which keeps relatives close in memory.
std::vector<CandidatePtr> join(const Lattice& lattice, Workers& workers, const std::vector<CandidatePtr>& level);

}  // namespace grami
