// Goes through a candidate's occurrences for the disjoint measures: packs them greedily, or lists them as sets.
// Each candidate must have its domains.
#pragma once

#include <optional>

#include "mining/csp/candidate.hpp"
#include "mining/matches/matches.hpp"
#include "mining/packing/occurrence_sets.hpp"

namespace grami {

// One object serves one thread. No result depends on the domains, which only save time.
class Packer {
public:
    Packer(const Index& index, Workers& workers, u32 worker, bool by_nodes, bool induced);

    // Takes each occurrence that overlaps none taken before, as the search comes to it, until there are `enough`.
    u32 pack_greedily(const Candidate& candidate, u32 enough);
    // All the occurrences, unless there are more than `most`.
    std::optional<Sets> list(const Candidate& candidate, u32 most);

private:
    u64 edge_key(u32 source, u32 target) const;

    const Index& index_;
    bool by_nodes_, induced_;
    Matches matches_;
    std::vector<u8> barred_;
    std::vector<u32> barred_list_;
};

}  // namespace grami
