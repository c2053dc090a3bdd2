#include "mining/packing/reduction.hpp"

#include <algorithm>

namespace grami {

namespace {

// An item constrains nothing if one set alone holds it, or if all its holders share another item that stays.
Sets without_idle_items(const Sets& sets, const Sets& holders, Poller& poll) {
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
            poll(common.size());
            std::erase_if(common, [&](u32 other) { return !std::ranges::binary_search(sets[set], other); });
        }
        idle[item] = !common.empty();
    }
    Sets kept{.item_count = sets.item_count};
    kept.items.reserve(sets.items.size());
    for (u32 set = 0; set < sets.size(); ++set, kept.close()) {
        poll();
        std::ranges::copy_if(sets[set], std::back_inserter(kept.items), [&](u32 item) { return !idle[item]; });
    }
    return kept;
}

// A set can stand in for any set that contains it, and one with a single item is in some largest packing.
Sets without_needless_sets(const Sets& sets, const Sets& holders, u32& taken, Poller& poll) {
    constexpr std::size_t longest_scan = 48;
    std::vector<u8> gone(sets.size());
    for (u32 set = 0; set < sets.size(); ++set) {
        if (gone[set]) continue;
        poll(longest_scan);
        const std::span<const u32> items = sets[set];
        if (items.size() < 2) gone[set] = true, ++taken;
        if (items.empty()) continue;
        const auto rivals = holders[std::ranges::min(items, {}, [&](u32 item) { return holders[item].size(); })];
        if (items.size() > 1 && rivals.size() > longest_scan) continue;
        for (u32 rival : rivals) gone[rival] |= rival != set && std::ranges::includes(sets[rival], items);
    }
    Sets kept{.item_count = sets.item_count};
    kept.items.reserve(sets.items.size());
    for (u32 set = 0; set < sets.size(); ++set, poll()) {
        if (!gone[set]) kept.add(sets[set]);
    }
    return kept;
}

}  // namespace

u32 reduce(Sets& sets, Poller& poll) {
    u32 taken = 0;
    for (bool last = false;;) {
        const Sets holders = sets.holders(poll);
        const std::size_t before = sets.items.size();
        sets = without_idle_items(sets, holders, poll);
        if (last) return taken;
        sets = without_needless_sets(sets, holders, taken, poll);
        // A long chain would lose only its ends in each pass.
        last = before - sets.items.size() <= before / 32;
    }
}

}  // namespace grami
