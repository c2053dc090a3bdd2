#include "mining/csp/twins.hpp"

#include <algorithm>
#include <utility>

namespace grami {

namespace {

constexpr u32 pairs_remembered = 1 << 11;

// Whether the rows of `one` and `other` are equal once those two are swapped in one of them.
bool equal_when_swapped(Row row, Row other_row, u32 one, u32 other) {
    if (row.size != other_row.size) return false;
    const u32 *next = row.begin(), *other_next = other_row.begin();
    for (;; ++next, ++other_next) {
        next += next != row.end() && *next == other;
        other_next += other_next != other_row.end() && *other_next == one;
        if (next == row.end() || other_next == other_row.end())
            return next == row.end() && other_next == other_row.end();
        if (*next != *other_next) return false;
    }
}

}  // namespace

bool Twins::remembered_alike(const Variable& variable, u32 one, u32 other) {
    known_.resize(pairs_remembered);
    const u32 node = variable.nodes[one], other_node = variable.nodes[other];
    Pair& pair = known_[(other + 97 * one) % pairs_remembered];
    if (pair.one != node || pair.other != other_node) pair = {node, other_node, compare(variable, one, other)};
    return pair.alike;
}

bool Twins::compare(const Variable& variable, u32 one, u32 other) const {
    const Relation* compared = nullptr;
    auto same_row = [&](const Arc& arc) {
        if (std::exchange(compared, arc.relation) == arc.relation) return true;
        const Row row = arc.relation->row(one), other_row = arc.relation->row(other);
        const bool own_label = variables_[arc.neighbour].nodes == variable.nodes;
        return own_label ? equal_when_swapped(row, other_row, one, other) : std::ranges::equal(row, other_row);
    };
    for (u32 number : Members{all_variables_}) {
        const Variable& peer = variables_[number];
        if (peer.nodes == variable.nodes && !std::ranges::all_of(peer.arcs(), same_row)) return false;
    }
    return true;
}

}  // namespace grami
