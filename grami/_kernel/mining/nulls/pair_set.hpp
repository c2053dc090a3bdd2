// Two sets of unordered pairs of distinct nodes, for millions of insertions and removals at a steady size.
#pragma once

#include <algorithm>
#include <vector>

#include "mining/core/bits.hpp"

namespace grami {

// A bit for every pair. It needs no branch, and so is several times as fast as a hash table while it stays in the
// cache.
class PairBits {
public:
    static std::size_t words_for_nodes(u32 node_count) { return place(0, node_count) / 64 + 1; }

    explicit PairBits(u32 node_count) : words_(words_for_nodes(node_count)) {}

    bool contains(u32 one, u32 other) const { return words_[place(one, other) / 64] >> place(one, other) % 64 & 1; }
    void expect(u32 one, u32 other) const { prefetch(words_.data() + place(one, other) / 64); }
    void insert(u32 one, u32 other) { flip(place(one, other)); }
    void erase(u32 one, u32 other) { flip(place(one, other)); }

private:
    static u64 place(u64 one, u64 other) {
        return std::max(one, other) * (std::max(one, other) - 1) / 2 + std::min(one, other);
    }
    void flip(u64 at) { words_[at / 64] ^= u64{1} << at % 64; }

    std::vector<u64> words_;
};

// Open addressing with linear probing. A removal moves later entries back, so no marks of removal pile up.
class PairSet {
public:
    explicit PairSet(std::size_t most)
        : slots_(std::bit_ceil(3 * most + 2)), mask_(slots_.size() - 1), shift_(std::countl_zero(u64{mask_})) {}

    bool contains(u32 one, u32 other) const { return slots_[find(key_of(one, other))] != empty; }
    void expect(u32 one, u32 other) const { prefetch(&slots_[home(key_of(one, other))]); }

    // In both sets, a pair is inserted only if it is absent, and erased only if it is present.
    void insert(u32 one, u32 other) { slots_[find(key_of(one, other))] = key_of(one, other); }

    void erase(u32 one, u32 other) {
        std::size_t hole = find(key_of(one, other));
        for (std::size_t next = (hole + 1) & mask_; slots_[next] != empty; next = (next + 1) & mask_) {
            if (((next - home(slots_[next])) & mask_) < ((next - hole) & mask_)) continue;
            slots_[hole] = slots_[next];
            hole = next;
        }
        slots_[hole] = empty;
    }

private:
    // That would be a loop at node 0, and no loop is ever stored.
    static constexpr u64 empty = 0;

    static u64 key_of(u32 one, u32 other) { return u64{std::min(one, other)} << 32 | std::max(one, other); }
    std::size_t home(u64 key) const { return ((key ^ key >> 21) * 0x9e3779b97f4a7c15) >> shift_; }
    std::size_t find(u64 key) const {
        std::size_t slot = home(key);
        while (slots_[slot] != key && slots_[slot] != empty) slot = (slot + 1) & mask_;
        return slot;
    }

    std::vector<u64> slots_;
    std::size_t mask_;
    int shift_;
};

}  // namespace grami
