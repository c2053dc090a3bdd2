#include "mining/packing/occurrence_sets.hpp"

#include <numeric>

namespace grami {

Sets Sets::holders(Poller& poll) const {
    Sets result{std::vector<u32>(item_count + std::size_t{1}), std::vector<u32>(items.size()), size()};
    for (u32 item : items) ++result.starts[item];
    std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
    for (u32 set = size(); set-- > 0; poll()) {
        for (u32 item : (*this)[set]) result.items[--result.starts[item]] = set;
    }
    return result;
}

std::vector<Sets> components(const Sets& sets, Poller& poll) {
    std::vector<u32> leaders(sets.item_count);
    std::iota(leaders.begin(), leaders.end(), 0u);
    auto leader = [&](u32 item) {
        while (leaders[item] != item) item = leaders[item] = leaders[leaders[item]];
        return item;
    };
    std::vector<u8> held(sets.item_count);
    for (u32 set = 0; set < sets.size(); ++set, poll()) {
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
    for (u32 set = 0; set < sets.size(); ++set, poll()) {
        Sets& part = sets[set].empty() ? parts.emplace_back() : parts[part_of[leader(sets[set][0])]];
        for (u32 item : sets[set]) part.items.push_back(renamed[item]);
        part.close();
    }
    return parts;
}

}  // namespace grami
