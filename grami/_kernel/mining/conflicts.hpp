// The largest packing of a pattern's occurrences, between two bounds that close in on it.
#pragma once

#include <memory>

#include "sets.hpp"

namespace grami {

// A component of the overlap graph that has no direct solution.
//
// The upper bound comes from *prices* on the items. If every set costs at least 1, no packing is larger than the sum
// of the prices. They are the dual of the linear relaxation, which gives each set a *share* between 0 and 1.
// Few sets ever get a share worth having, so most of the work is done on a *core* of cheap ones.
class Knot {
public:
    explicit Knot(Sets sets);

    // Renews the core, moves the prices and shares on by so many sweeps over it, and tries for a larger packing.
    void tighten(u32 sweeps, Pulse& pulse);
    // For each item, its holders among the sets that the prices allow in a packing of `size`, numbered afresh.
    Sets constraints(u32 size, Pulse& pulse) const;

    u32 lower = 0, upper;

private:
    void renew_core(Pulse& pulse);
    void sweep(Pulse& pulse);
    void prove_upper(Pulse& pulse);
    void round_shares(Pulse& pulse);
    void swap_sets(u64 tries, Pulse& pulse);

    Sets sets_, core_, core_holders_;
    std::vector<u32> members_;  // Which set each one of the core is, rising.
    std::vector<double> shares_;
    std::vector<double> prices_, proven_prices_;
    double proven_sum_;
    std::vector<u32> owners_;  // For each item, the set that has it in the current packing.
    u32 packed_ = 0;
    u64 draws_ = 0;
};

struct Conflicts {
    // Reduces the sets and splits them up. Paths, cycles and matchings are solved at once.
    Conflicts(const Sets& sets, Pulse& pulse);

    u32 solved = 0;  // The largest packing outside the knots.
    std::vector<std::shared_ptr<Knot>> knots;
};

}  // namespace grami
