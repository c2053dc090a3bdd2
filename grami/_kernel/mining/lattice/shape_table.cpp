#include "mining/lattice/shape_table.hpp"

#include <utility>

namespace grami {

namespace {

template <class Visit>
void each_word(const Shape& shape, Visit visit) {
    visit(shape.size()), visit(static_cast<u32>(shape.edges.size()));
    for (u32 label : shape.labels) visit(label);
    for (Edge edge : shape.edges) visit(static_cast<u32>(edge.key() >> 32)), visit(edge.kind);
}

}  // namespace

u32 ShapeTable::find(const Shape& shape) const {
    return slots_[place_of(shape, static_cast<u32>(shape.hash()))].number;
}

u32 ShapeTable::insert(const Shape& shape, u32 number) {
    if (2 * size_ >= slots_.size()) grow();
    const auto hash = static_cast<u32>(shape.hash());
    Slot& slot = slots_[place_of(shape, hash)];
    if (slot.number) return slot.number;
    const std::size_t first_word = words_.size();
    each_word(shape, [&](u32 word) { words_.push_back(word); });
    slot = {hash, number, first_word};
    ++size_;
    return number;
}

// The slot that holds the shape, or the free one that would.
std::size_t ShapeTable::place_of(const Shape& shape, u32 hash) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    while (slots_[at].number && (slots_[at].hash != hash || !holds(slots_[at], shape))) at = (at + 1) & mask;
    return at;
}

bool ShapeTable::holds(const Slot& slot, const Shape& shape) const {
    const u32* next = &words_[slot.first_word];
    if (next[0] != shape.size() || next[1] != shape.edges.size()) return false;
    bool same = true;
    each_word(shape, [&](u32 word) { same &= word == *next++; });
    return same;
}

void ShapeTable::grow() {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (!slot.number) continue;
        std::size_t at = slot.hash & (slots_.size() - 1);
        while (slots_[at].number) at = (at + 1) & (slots_.size() - 1);
        slots_[at] = slot;
    }
}

}  // namespace grami
