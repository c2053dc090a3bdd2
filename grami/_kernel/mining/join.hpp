// Makes the next level from a whole one: each pattern whose parents are all frequent, once, with all its origins.
#pragma once

#include "lattice.hpp"

namespace grami {

// The children of `level`, in the order of results. Each has an origin for every edge that it can lose.
std::vector<CandidatePtr> join(const Lattice& lattice, Workers& workers, const std::vector<CandidatePtr>& level);

}  // namespace grami
