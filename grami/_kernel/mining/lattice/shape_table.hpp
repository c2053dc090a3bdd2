// A hash table from shapes to numbers. The shapes lie end to end in one array, so that none costs an allocation.
#pragma once

#include "mining/pattern/shape.hpp"

namespace grami {

class ShapeTable {
public:
    std::size_t size() const { return size_; }
    std::size_t bytes() const { return slots_.size() * sizeof(Slot) + words_.capacity() * sizeof(u32); }

    // The shape's number, or 0 if it has none. Many threads may ask at once.
    u32 find(const Shape& shape) const;
    // Gives the shape this number, which is not 0, unless it has one. Returns the one that it has then.
    u32 insert(const Shape& shape, u32 number);

private:
    struct Slot {
        u32 hash, number;
        std::size_t first_word;
    };

    std::size_t place_of(const Shape& shape, u32 hash) const;
    bool holds(const Slot& slot, const Shape& shape) const;
    void grow();

    std::vector<Slot> slots_ = std::vector<Slot>(16);
    std::vector<u32> words_;  // For each shape: its counts of nodes and edges, its labels, and two words for each edge.
    std::size_t size_ = 0;
};

}  // namespace grami
