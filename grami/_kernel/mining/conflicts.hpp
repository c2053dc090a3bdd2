// The largest packing of a pattern's occurrences, between two bounds that close in on it.
#pragma once

#include <memory>

#include "sets.hpp"

namespace grami {

// A component of the overlap graph that has no direct solution.
//
// The upper bound comes from *prices* on the items. If every set costs at least 1, no packing is larger than the sum
// of the prices. They are the dual of the linear relaxation, which gives each set a *share* between 0 and 1.
class Knot {
public:
    Knot(Sets sets, Pulse& pulse);

    // Moves the prices and shares on by so many sweeps over the sets, and then tries for a larger packing.
    void tighten(u32 sweeps, Pulse& pulse);
    // For each item, its holders among the sets that the prices allow in a packing of `size`, numbered afresh.
    Sets constraints(u32 size, Pulse& pulse) const;

    u32 lower = 0, upper;

private:
    double cost(u32 set, const std::vector<double>& prices) const;
    void sweep(Pulse& pulse);
    void prove_upper(Pulse& pulse);
    void round_shares(Pulse& pulse);
    void swap_sets(u64 tries, Pulse& pulse);

    Sets sets_, holders_;
    std::vector<double> prices_, proven_prices_, shares_;
    double proven_sum_;
    std::vector<u32> owners_;  // For each item, the set that has it in the packing of size `lower`.
    u64 draws_ = 0;
};

struct Conflicts {
    // Reduces the sets and splits them up. Paths, cycles and matchings are solved at once.
    Conflicts(const Sets& sets, Pulse& pulse);

    u32 solved = 0;  // The largest packing outside the knots.
    std::vector<std::shared_ptr<Knot>> knots;
};

}  // namespace grami
