#include "mining/packing/sigram_bounds.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

namespace grami {

namespace {

std::pair<u32, u32> sigram_bounds_of_component(const Sets& sets, Poller& poll) {
    const Sets holders = sets.holders(poll);
    std::vector<u64> visits(sets.size());
    std::vector<u8> gone(sets.size());
    u64 visit = 0;
    auto for_neighbours = [&](u32 set, auto act) {
        visits[set] = ++visit;
        for (u32 item : sets[set]) {
            poll(holders[item].size());
            for (u32 other : holders[item]) {
                if (!gone[other] && std::exchange(visits[other], visit) != visit) act(other);
            }
        }
    };
    std::vector<u32> degrees(sets.size()), leaving, changed;
    // A set is queued again when its degree falls, and its older entries then come too late to matter.
    std::priority_queue<std::pair<u32, u32>, std::vector<std::pair<u32, u32>>, std::greater<>> by_degree;
    for (u32 set = 0; set < sets.size(); ++set) {
        for_neighbours(set, [&](u32) { ++degrees[set]; });
        by_degree.emplace(degrees[set], set);
    }
    const u64 largest = std::ranges::max(degrees), sum = std::accumulate(degrees.begin(), degrees.end(), u64{0});
    std::vector<u32> queued = degrees;
    u64 greedy = 0;
    for (; !by_degree.empty(); poll()) {
        leaving = {by_degree.top().second};
        by_degree.pop();
        if (gone[leaving[0]]) continue;
        ++greedy;
        for_neighbours(leaving[0], [&](u32 other) { leaving.push_back(other); });
        for (u32 set : leaving) gone[set] = true;
        changed.clear();
        for (u32 set : leaving) {
            for_neighbours(set, [&](u32 other) {
                if (degrees[other]-- == queued[other]) changed.push_back(other);
            });
        }
        for (u32 set : changed) by_degree.emplace(queued[set] = degrees[set], set);
    }
    const u64 by_largest = greedy * (largest + 2) / 3, by_mean = greedy + greedy * sum / (2 * u64{sets.size()});
    const u64 upper = largest <= 2 ? greedy : std::min({by_largest, by_mean, u64{sets.size()}});
    return {static_cast<u32>(greedy), static_cast<u32>(upper)};
}

}  // namespace

std::pair<u32, u32> sigram_bounds(const Sets& sets, Poller& poll) {
    std::pair<u32, u32> sums;
    for (const Sets& part : components(sets, poll)) {
        const auto [lower, upper] = sigram_bounds_of_component(part, poll);
        sums.first += lower, sums.second += upper;
    }
    return sums;
}

}  // namespace grami
