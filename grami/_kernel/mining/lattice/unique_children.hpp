// Candidate generation for the depth-first walk: the children of a few patterns, none of which another call gives.
//
// A child is made only by an edge of the highest rank among those it could lose. That is cheap to test, and leaves few
// duplicates. Those are caught by the canonical form, which names one generating parent, or by a repository.
#pragma once

#include <unordered_map>

#include "mining/lattice/lattice.hpp"
#include "mining/lattice/repository.hpp"

namespace grami {

struct DuplicateCounts {
    u64 generated = 0;          // Extensions tried.
    u64 look_ups = 0;           // Those that the rank of their edge let through to the filter.
    u64 isomorphism_tests = 0;  // By the repository, or canonical forms.
    u64 duplicates = 0;
    DuplicateCounts& operator+=(const DuplicateCounts& other);
};

class UniqueChildren {
public:
    // `previous` has `patterns` among its children, if it is given. Without a repository, the canonical form filters.
    UniqueChildren(Workers& workers, const Lattice& lattice, const std::vector<CandidatePtr>& patterns,
                   const UniqueChildren* previous, Repository* repository);

    // Tells which children are frequent. An extension that failed on a parent is not tried on its descendants.
    void keep(const std::vector<Candidate*>& frequent);

    std::vector<CandidatePtr> children;  // By parent, and then by extension.
    DuplicateCounts counts;

private:
    class Parent;

    // For each parent, the sorted keys of the extensions that failed. Until `keep`, all that gave a child are here.
    std::unordered_map<CandidatePtr, std::vector<u64>> failed_;
};

}  // namespace grami
