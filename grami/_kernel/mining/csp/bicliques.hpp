// Solves the CSP of a *biclique*: two nodes, the *poles*, and two or more like nodes that are joined to just those two.
// grami/optimizations/bicliques.py gives the reason and the cost.
#pragma once

#include "mining/core/workers.hpp"
#include "mining/csp/candidate.hpp"

namespace grami {

// Decides each biclique of the batch for which the graph has at most `paths_for_each_proof` paths of two edges for each
// proof that it lacks. Returns how many that were. With `team_up`, threads share a large one, and then timing decides
// which values end up proven. Matches are not induced.
u64 settle_bicliques(Workers& workers, const Index& index, std::span<Candidate* const> batch, u64 paths_for_each_proof,
                     bool team_up);

}  // namespace grami
