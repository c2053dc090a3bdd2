#include "sets.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

namespace grami {

namespace {

// An item constrains nothing if one set alone holds it, or if all its holders share another item that stays.
Sets without_idle_items(const Sets& sets, const Sets& holders, Pulse& pulse) {
    std::vector<u8> idle(sets.item_count);
    std::vector<u32> common;
    for (u32 item = 0; item < sets.item_count; ++item) {
        if ((idle[item] = holders[item].size() < 2)) continue;
        common.clear();
        for (u32 other : sets[holders[item][0]]) {
            if (other != item && !idle[other]) common.push_back(other);
        }
        for (u32 set : holders[item]) {
            if (common.empty()) break;
            pulse(common.size());
            std::erase_if(common, [&](u32 other) { return !std::ranges::binary_search(sets[set], other); });
        }
        idle[item] = !common.empty();
    }
    Sets kept{.item_count = sets.item_count};
    kept.items.reserve(sets.items.size());
    for (u32 set = 0; set < sets.size(); ++set, kept.close()) {
        pulse();
        std::ranges::copy_if(sets[set], std::back_inserter(kept.items), [&](u32 item) { return !idle[item]; });
    }
    return kept;
}

// A set can stand in for any set that contains it, and one with a single item is in some largest packing.
Sets without_needless_sets(const Sets& sets, const Sets& holders, u32& taken, Pulse& pulse) {
    constexpr std::size_t longest_scan = 48;
    std::vector<u8> gone(sets.size());
    for (u32 set = 0; set < sets.size(); ++set) {
        if (gone[set]) continue;
        pulse(longest_scan);
        const std::span<const u32> items = sets[set];
        if (items.size() < 2) gone[set] = true, ++taken;
        if (items.empty()) continue;
        const auto rivals = holders[std::ranges::min(items, {}, [&](u32 item) { return holders[item].size(); })];
        if (items.size() > 1 && rivals.size() > longest_scan) continue;
        for (u32 rival : rivals) gone[rival] |= rival != set && std::ranges::includes(sets[rival], items);
    }
    Sets kept{.item_count = sets.item_count};
    kept.items.reserve(sets.items.size());
    for (u32 set = 0; set < sets.size(); ++set, pulse()) {
        if (!gone[set]) kept.add(sets[set]);
    }
    return kept;
}

std::pair<u32, u32> sigram_bounds_of_component(const Sets& sets, Pulse& pulse) {
    const Sets holders = sets.holders(pulse);
    std::vector<u64> visits(sets.size());
    std::vector<u8> gone(sets.size());
    u64 visit = 0;
    auto for_neighbours = [&](u32 set, auto act) {
        visits[set] = ++visit;
        for (u32 item : sets[set]) {
            pulse(holders[item].size());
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
    for (; !by_degree.empty(); pulse()) {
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

Sets Sets::holders(Pulse& pulse) const {
    Sets result{std::vector<u32>(item_count + std::size_t{1}), std::vector<u32>(items.size()), size()};
    for (u32 item : items) ++result.starts[item];
    std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
    for (u32 set = size(); set-- > 0; pulse()) {
        for (u32 item : (*this)[set]) result.items[--result.starts[item]] = set;
    }
    return result;
}

u32 reduce(Sets& sets, Pulse& pulse) {
    u32 taken = 0;
    for (bool last = false;;) {
        const Sets holders = sets.holders(pulse);
        const std::size_t before = sets.items.size();
        sets = without_idle_items(sets, holders, pulse);
        if (last) return taken;
        sets = without_needless_sets(sets, holders, taken, pulse);
        // A long chain would lose only its ends in each pass.
        last = before - sets.items.size() <= before / 32;
    }
}

std::vector<Sets> components(const Sets& sets, Pulse& pulse) {
    std::vector<u32> leaders(sets.item_count);
    std::iota(leaders.begin(), leaders.end(), 0u);
    auto leader = [&](u32 item) {
        while (leaders[item] != item) item = leaders[item] = leaders[leaders[item]];
        return item;
    };
    std::vector<u8> held(sets.item_count);
    for (u32 set = 0; set < sets.size(); ++set, pulse()) {
        for (u32 item : sets[set]) held[item] = true, leaders[leader(item)] = leader(sets[set][0]);
    }
    std::vector<Sets> parts;
    std::vector<u32> part_of(sets.item_count, nobody), renamed(sets.item_count);
    for (u32 item = 0; item < sets.item_count; ++item) {
        if (!held[item]) continue;
        u32& number = part_of[leader(item)];
        if (number == nobody) number = static_cast<u32>(parts.size()), parts.emplace_back();
        renamed[item] = parts[number].item_count++;
    }
    for (u32 set = 0; set < sets.size(); ++set, pulse()) {
        Sets& part = sets[set].empty() ? parts.emplace_back() : parts[part_of[leader(sets[set][0])]];
        for (u32 item : sets[set]) part.items.push_back(renamed[item]);
        part.close();
    }
    return parts;
}

std::pair<u32, u32> sigram_bounds(const Sets& sets, Pulse& pulse) {
    std::pair<u32, u32> sums;
    for (const Sets& part : components(sets, pulse)) {
        const auto [lower, upper] = sigram_bounds_of_component(part, pulse);
        sums.first += lower, sums.second += upper;
    }
    return sums;
}

}  // namespace grami
