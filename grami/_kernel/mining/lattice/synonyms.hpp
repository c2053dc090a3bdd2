// Edge types are *synonyms* if they join the same pairs of nodes, perhaps the other way round. Patterns that differ
// only by synonyms have the same matches. grami/optimizations/synonyms.py gives the reason and the cost.
#pragma once

#include "mining/core/workers.hpp"
#include "mining/csp/candidate.hpp"
#include "mining/lattice/shape_table.hpp"

namespace grami {

class Synonyms {
public:
    // Looks for synonyms among `types`. An arc that always has its opposite is a synonym of that.
    Synonyms(const Index& index, const std::vector<u32>& types, Workers& workers);

    bool any() const { return !standard_links_.empty(); }

    // A number for each candidate, which is the same for those that have the same matches. Candidates without a synonym
    // get 0. The others are numbered from 1, and keep their numbers until `forget`.
    std::vector<u32> classify(Workers& workers, const std::vector<Candidate*>& batch);
    void forget() { classes_ = {}; }

private:
    static constexpr u32 no_link = ~0u;

    bool rewrite(const Shape& shape, Shape& standard) const;

    const Index& index_;
    std::vector<u32> standard_links_;  // By link: the lowest link with the same pairs, or `no_link` if it is alone.
    ShapeTable classes_;
};

}  // namespace grami
