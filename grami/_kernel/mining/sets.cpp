#include "sets.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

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
    for (u32 set = 0; set < sets.size(); ++set) {
        if (gone[set]) continue;
        pulse();
        kept.items.insert(kept.items.end(), sets[set].begin(), sets[set].end());
        kept.close();
    }
    return kept;
}

u32 sigram_bound_of_component(const Sets& sets, Pulse& pulse) {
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
    std::vector<u32> degrees(sets.size()), leaving;
    std::set<std::pair<u32, u32>> by_degree;
    for (u32 set = 0; set < sets.size(); ++set) {
        for_neighbours(set, [&](u32) { ++degrees[set]; });
        by_degree.emplace(degrees[set], set);
    }
    const u64 largest = std::ranges::max(degrees), sum = std::accumulate(degrees.begin(), degrees.end(), u64{0});
    u64 greedy = 0;
    for (; !by_degree.empty(); ++greedy) {
        leaving = {by_degree.begin()->second};
        for_neighbours(leaving[0], [&](u32 other) { leaving.push_back(other); });
        for (u32 set : leaving) gone[set] = true, by_degree.erase({degrees[set], set});
        for (u32 set : leaving) {
            for_neighbours(set, [&](u32 other) {
                by_degree.erase({degrees[other], other});
                by_degree.emplace(--degrees[other], other);
            });
        }
    }
    if (largest <= 2) return static_cast<u32>(greedy);
    const u64 by_mean = greedy + greedy * sum / (2 * u64{sets.size()});
    return static_cast<u32>(std::min({greedy * (largest + 2) / 3, by_mean, u64{sets.size()}}));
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

u32 reduce(const Sets& sets, Sets& reduced, Pulse& pulse) {
    u32 taken = 0;
    bool last = false;
    for (const Sets* current = &sets;; current = &reduced) {
        const Sets holders = current->holders(pulse);
        const std::size_t before = current->items.size();
        reduced = without_idle_items(*current, holders, pulse);
        if (last) return taken;
        reduced = without_needless_sets(reduced, holders, taken, pulse);
        // A long chain would lose only its ends in each pass.
        last = before - reduced.items.size() <= before / 32;
    }
}

std::vector<Sets> components(const Sets& sets, Pulse& pulse) {
    std::vector<u32> leaders(sets.item_count);
    std::iota(leaders.begin(), leaders.end(), 0u);
    auto leader = [&](u32 item) {
        while (leaders[item] != item) item = leaders[item] = leaders[leaders[item]];
        return item;
    };
    for (u32 set = 0; set < sets.size(); ++set, pulse()) {
        for (u32 item : sets[set]) leaders[leader(item)] = leader(sets[set][0]);
    }
    std::vector<Sets> parts;
    std::vector<u32> part_of(sets.item_count, nobody), renamed(sets.item_count, nobody);
    for (u32 set = 0; set < sets.size(); ++set, pulse()) {
        u32 alone = nobody;
        u32& number = sets[set].empty() ? alone : part_of[leader(sets[set][0])];
        if (number == nobody) number = static_cast<u32>(parts.size()), parts.emplace_back();
        Sets& part = parts[number];
        for (u32 item : sets[set]) {
            if (renamed[item] == nobody) renamed[item] = part.item_count++;
            part.items.push_back(renamed[item]);
        }
        std::sort(part.items.begin() + part.starts.back(), part.items.end());
        part.close();
    }
    return parts;
}

u32 sigram_bound(const Sets& sets, Pulse& pulse) {
    u32 sum = 0;
    for (const Sets& part : components(sets, pulse)) sum += sigram_bound_of_component(part, pulse);
    return sum;
}

}  // namespace grami
