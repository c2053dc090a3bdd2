// Proves values without search, by extending the witnesses of a candidate's parents by one edge.
#pragma once

#include "mining/core/workers.hpp"
#include "mining/csp/candidate.hpp"

namespace grami {

// The candidates' domains must be open. Returns how many witnesses became matches. Matches are not induced.
u64 extend_witnesses(Workers& workers, const Index& index, std::span<Candidate* const> batch);

}  // namespace grami
