// A few hundred matches by columns, and a selection of them.
//
// Whether a match passes a test cannot be predicted, and a wrong guess costs the processor more than the test. So all
// the matches of a block go through one test before the next, in loops that do not branch on the outcome.
#pragma once

#include <numeric>
#include <span>

#include "mining/pattern/shape.hpp"

namespace grami {

inline constexpr u32 block_size = 256;

// Positions in a block.
class Selection {
public:
    u32 size() const { return size_; }
    std::span<const u16> items() const { return {items_, size_}; }

    void choose_first(u32 count) { std::iota(items_, items_ + (size_ = count), u16{0}); }
    void choose_members(std::span<const u64, block_size / 64> words) {
        u16* next = items_;
        for (u32 word = 0; word < words.size(); ++word) {
            for (u32 offset : Members{words[word]}) *next++ = static_cast<u16>(64 * word + offset);
        }
        size_ = static_cast<u32>(next - items_);
    }
    // Becomes those of `from` that pass the test. `from` may be this selection's own items.
    template <class Range, class Test>
    void choose(const Range& from, Test passes) {
        u32 kept = 0;
        for (const u32 match : from) {
            items_[kept] = static_cast<u16>(match);
            kept += passes(match);
        }
        size_ = kept;
    }
    template <class Test>
    void keep_if(Test passes) {
        choose(items(), passes);
    }

private:
    u32 size_ = 0;
    u16 items_[block_size];
};

template <class Value>
struct MatchBlock {
    PerNode<const Value*> columns;  // For each variable, its value in each match.
    u32 size;
    Selection chosen;
};

}  // namespace grami
