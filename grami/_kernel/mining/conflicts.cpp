#include "conflicts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace grami {

namespace {

// A set's share grows by a factor of e for each 1 / steepness by which it costs less than 1.
constexpr double steepness = 4;
// Keeps a share from vanishing, so that it can come back when prices change.
constexpr double least_share = 1e-12;
// Far above the rounding errors in a sum of prices, so that they never tighten a bound.
constexpr double margin = 1e-6;

}  // namespace

Knot::Knot(Sets sets, Pulse& pulse)
    : upper(sets.size()), sets_(std::move(sets)), holders_(sets_.holders(pulse)), prices_(sets_.item_count),
      proven_prices_(sets_.item_count, 1), shares_(sets_.size(), 1), proven_sum_(sets_.item_count),
      owners_(sets_.item_count, nobody) {}

double Knot::cost(u32 set, const std::vector<double>& prices) const {
    double sum = 0;
    for (u32 item : sets_[set]) sum += prices[item];
    return sum;
}

void Knot::tighten(u32 sweeps, Pulse& pulse) {
    for (u32 done = 0; done < sweeps; ++done) sweep(pulse);
    prove_upper(pulse);
    if (lower < upper) round_shares(pulse);
    swap_sets(u64{sweeps} * (sets_.size() + 8 * u64{sets_.item_count}), pulse);
}

// The exponential method of multipliers: cheap sets gain, and then each price moves until its item is just used up.
void Knot::sweep(Pulse& pulse) {
    for (u32 set = 0; set < sets_.size(); ++set, pulse()) {
        shares_[set] = std::max(least_share, shares_[set] * std::exp(steepness * (1 - cost(set, prices_))));
    }
    for (u32 item = 0; item < sets_.item_count; ++item) {
        pulse(holders_[item].size());
        double load = least_share;
        for (u32 set : holders_[item]) load += shares_[set];
        const double rise = std::max(-prices_[item], std::log(load) / steepness);
        if (rise == 0) continue;
        prices_[item] += rise;
        const double factor = std::exp(-steepness * rise);
        for (u32 set : holders_[item]) shares_[set] *= factor;
    }
}

// Raises a copy of the prices until every set costs 1, and then lowers each as far as that stays true.
void Knot::prove_upper(Pulse& pulse) {
    std::vector<double> prices = prices_, costs(sets_.size());
    for (u32 set = 0; set < sets_.size(); ++set, pulse()) {
        const double missing = 1 - cost(set, prices);
        if (missing > 0) prices[std::ranges::max(sets_[set], {}, [&](u32 i) { return holders_[i].size(); })] += missing;
    }
    for (u32 set = 0; set < sets_.size(); ++set, pulse()) costs[set] = cost(set, prices);
    for (u32 item = 0; item < sets_.item_count; ++item) {
        pulse(holders_[item].size());
        double cut = prices[item];
        for (u32 set : holders_[item]) cut = std::min(cut, costs[set] - 1);
        if (cut <= 0) continue;
        prices[item] -= cut;
        for (u32 set : holders_[item]) costs[set] -= cut;
    }
    const double sum = std::accumulate(prices.begin(), prices.end(), 0.0) * (1 + margin);
    if (sum >= proven_sum_) return;
    proven_sum_ = sum, proven_prices_ = std::move(prices);
    upper = std::min(upper, static_cast<u32>(sum));
}

// Packs greedily by falling share, and keeps the result if it is no smaller. Shares are sorted only roughly.
void Knot::round_shares(Pulse& pulse) {
    constexpr u32 grades = 256;
    std::vector<std::vector<u32>> by_grade(grades);
    for (u32 set = 0; set < sets_.size(); ++set, pulse()) {
        by_grade[static_cast<u32>(std::clamp(-12 * std::log(shares_[set]), 0.0, grades - 1.0))].push_back(set);
    }
    std::vector<u32> owners(sets_.item_count, nobody);
    u32 size = 0;
    for (const std::vector<u32>& graded : by_grade) {
        for (u32 set : graded) {
            pulse();
            if (std::ranges::any_of(sets_[set], [&](u32 item) { return owners[item] != nobody; })) continue;
            for (u32 item : sets_[set]) owners[item] = set;
            ++size;
        }
    }
    if (size >= lower) lower = size, owners_ = std::move(owners);
}

// A seeded random walk: a set that overlaps just one in the packing takes its place, which may make room for another.
void Knot::swap_sets(u64 tries, Pulse& pulse) {
    auto draw = [&](std::size_t count) { return static_cast<u32>((scramble(++draws_) >> 32) * count >> 32); };
    for (u64 tried = 0; tried < tries && lower < upper; ++tried, pulse()) {
        const u32 item = draw(sets_.item_count);
        if (owners_[item] != nobody || holders_[item].empty()) continue;
        const u32 set = holders_[item][draw(holders_[item].size())];
        u32 rival = nobody;
        auto blocks = [&](u32 other) {
            if (rival == nobody) rival = owners_[other];
            return owners_[other] != nobody && owners_[other] != rival;
        };
        if (std::ranges::any_of(sets_[set], blocks)) continue;
        if (rival == nobody) ++lower;
        else for (u32 other : sets_[rival]) owners_[other] = nobody;
        for (u32 other : sets_[set]) owners_[other] = set;
    }
}

// What the sets of a packing cost beyond 1 each cannot add up to more than the prices exceed its size by.
Sets Knot::constraints(u32 size, Pulse& pulse) const {
    Sets allowed{.item_count = sets_.item_count};
    for (u32 set = 0; set < sets_.size(); ++set, pulse()) {
        if (cost(set, proven_prices_) - 1 > proven_sum_ - size) continue;
        allowed.items.insert(allowed.items.end(), sets_[set].begin(), sets_[set].end());
        allowed.close();
    }
    return allowed.holders(pulse);
}

Conflicts::Conflicts(const Sets& sets, Pulse& pulse) {
    Sets reduced;
    solved = reduce(sets, reduced, pulse);
    std::vector<Sets> parts = components(reduced, pulse);
    reduced = {};
    for (Sets& part : parts) {
        bool pairs = true;
        for (u32 set = 0; set < part.size() && pairs; ++set) pairs = part[set].size() <= 2;
        if (part.size() == 1) ++solved;
        else if (pairs) solved += largest_matching(part, pulse);
        else knots.push_back(std::make_shared<Knot>(std::move(part), pulse));
    }
}

}  // namespace grami
