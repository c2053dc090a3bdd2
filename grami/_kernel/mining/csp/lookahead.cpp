#include "mining/csp/lookahead.hpp"

#include <algorithm>

namespace grami {

// A few milliseconds of work, since a look-ahead cannot be interrupted.
constexpr u64 most_work = 1 << 22;
// Beyond these limits, sifting costs more than the steps that it saves.
constexpr u32 fewest_to_sift = 4, most_to_sift = 64, longest_row_to_sift = 64, most_marks_for_each = 8;

Conflict Lookahead::refute(u64 assigned, u64 reached, u64 work) {
    work = std::min(work, most_work);
    listed_ = work_ = blamed_ = 0;
    for (u32 number : Members{reached & ~assigned}) {
        const Variable& variable = variables_[number];
        if (work_ + variable.options.size > work) continue;
        work_ += variable.options.size;
        listed_ |= bit(number);
        blamed_ |= variable.neighbours & assigned;
        values_[number].clear();
        for (u32 value : variable.options) {
            if (admits(variable, value)) values_[number].push_back(value);
        }
    }
    for (u64 changed = listed_; changed && work_ < work;) {
        u32 smallest = lowest(changed);
        for (u32 number : Members{changed})
            smallest = values_[number].size() < values_[smallest].size() ? number : smallest;
        if (values_[smallest].empty()) return blamed_;
        changed &= ~bit(smallest);
        for (const Arc& arc : variables_[smallest].arcs()) {
            if (assigned & bit(arc.neighbour)) continue;
            for (u32 value : values_[smallest]) work_ += 1 + arc.relation->row(value).size;
            if (work_ < work && narrow(smallest, arc)) changed |= bit(arc.neighbour);
        }
    }
    return too_few_nodes() ? blamed_ : 0;
}

// A step for each option would wait for one row after another. Here they are all fetched at once.
u64 Lookahead::sift(u32 number, u64 assigned, u64 reached, Conflict& conflict) {
    const Variable& variable = variables_[number];
    const Row options = variable.options;
    const u64 ahead = variable.neighbours & reached & ~assigned;
    if (!ahead || options.size < fewest_to_sift || options.size > most_to_sift) return 0;
    for (const Arc& arc : variable.arcs()) {
        const Variable& neighbour = variables_[arc.neighbour];
        if (!(ahead & bit(arc.neighbour)) || neighbour.options.size > most_marks_for_each * options.size) continue;
        Row rows[most_to_sift];
        for (u32 position = 0; position < options.size; ++position)
            prefetch((rows[position] = arc.relation->row(options.values[position])).values);
        clear_marks();
        const u16 stamp = stamp_;
        u16* const marks = marks_.data();
        for (u32 value : neighbour.options) marks[value] = has(neighbour.possible, value) ? stamp : 0;
        u64 hopeless = 0;
        // Options come in order of degree, and a hub is left to the search.
        for (u32 position = 0; position < options.size && rows[position].size <= longest_row_to_sift; ++position) {
            bool meets = false;
            for (u32 value : rows[position]) meets |= marks[value] == stamp;
            hopeless |= u64{!meets} << position;
        }
        if (hopeless) conflict |= neighbour.neighbours & assigned;
        return hopeless;
    }
    return 0;
}

bool Lookahead::admits(const Variable& variable, u32 value) {
    if (!has(variable.possible, value)) return false;
    const u8 held = holders_[variable.nodes[value]];
    if (held) blamed_ |= bit(held - 1u);
    return !held;
}

bool Lookahead::narrow(u32 number, const Arc& arc) {
    std::vector<u32>& targets = values_[arc.neighbour];
    const bool first = !(listed_ & bit(arc.neighbour));
    listed_ |= bit(arc.neighbour);
    if (first) targets.clear();
    clear_marks();
    for (u32 value : values_[number]) {
        for (u32 target : arc.relation->row(value)) {
            if (mark(target) && first && admits(variables_[arc.neighbour], target)) targets.push_back(target);
        }
    }
    work_ += targets.size();
    return first || std::erase_if(targets, [&](u32 target) { return marks_[target] != stamp_; });
}

// Tries only the sets of variables that have the fewest values, which finds most shortages at little cost.
bool Lookahead::too_few_nodes() {
    PerNode<u8> order;
    u32 count = 0, nodes = 0;
    for (u32 number : Members{listed_}) order[count++] = static_cast<u8>(number);
    std::sort(order.begin(), order.begin() + count, [&](u8 a, u8 b) { return values_[a].size() < values_[b].size(); });
    clear_marks();
    for (u32 rank = 0; rank < count && nodes < count; ++rank) {
        for (u32 value : values_[order[rank]]) nodes += mark(variables_[order[rank]].nodes[value]);
        if (nodes <= rank) return true;
    }
    return false;
}

void Lookahead::clear_marks() {
    if (++stamp_ == 0 || marks_.empty()) marks_.assign(holders_.size(), 0), stamp_ = 1;
}

}  // namespace grami
