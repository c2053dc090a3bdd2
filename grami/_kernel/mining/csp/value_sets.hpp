// Two forms of the sets in which one thread marks the values of blocks of matches. Neither owns its memory: `room` has
// `words_of_room_each` words for each word of the domain.
#pragma once

#include <cstring>
#include <utility>

#include "mining/csp/domains.hpp"

namespace grami {

// Works on the domain's own words, and so costs nothing to set up.
class BitSet {
public:
    static constexpr std::size_t words_of_room_each = 1;

    static BitSet empty(const Domain& domain, SharedWord* room) {
        for (u32 word = 0; word < domain.word_count; ++word) room[word].store(0, relaxed);
        return {room};
    }
    // The values that need no proof.
    static BitSet settled(const Domain& domain, SharedWord*) { return {domain.proven}; }
    void write_back(Domain&) const {}

    bool contains(u32 member) const { return has(words, member); }
    // Returns whether the member is new.
    bool insert(u32 member) const {
        const u64 before = words[member / 64].load(relaxed);
        words[member / 64].store(before | bit(member), relaxed);
        return ~before >> member % 64 & 1;
    }

    SharedWord* words;
};

// Has a byte for each value. That is a third of the work for a match, but the domain must be copied in and out.
class ByteSet {
public:
    static constexpr std::size_t words_of_room_each = 8;

    static ByteSet empty(const Domain& domain, SharedWord* room) {
        const ByteSet set{reinterpret_cast<u8*>(room)};
        std::memset(set.bytes, 0, std::size_t{domain.word_count} * 64);
        return set;
    }
    static ByteSet settled(const Domain& domain, SharedWord* room) {
        const ByteSet set{reinterpret_cast<u8*>(room)};
        u8* next = set.bytes;
        for (u32 word = 0, end = domain.word_count; word < end; ++word) {
            const u64 members = ~domain.in_doubt(word);
            for (u32 shift = 0; shift < 64; shift += 8, next += 8)
                std::memcpy(next, &byte_for_each_bit[members >> shift & 255], 8);
        }
        return set;
    }
    void write_back(Domain& domain) const {
        const u8* next = bytes;
        for (u32 word = 0, end = domain.word_count; word < end; ++word) {
            u64 members = 0;
            for (u32 shift = 0; shift < 64; shift += 8, next += 8) {
                u64 eight;
                std::memcpy(&eight, next, 8);
                members |= eight * gathers_low_bits >> 56 << shift;
            }
            domain.proven[word].store(members & domain.possible[word].load(relaxed), relaxed);
        }
    }

    bool contains(u32 member) const { return std::bit_cast<bool>(bytes[member]); }
    bool insert(u32 member) const { return !std::bit_cast<bool>(std::exchange(bytes[member], u8{1})); }

    u8* bytes;

private:
    static_assert(std::endian::native == std::endian::little, "eight bytes are read as one word");
    // Multiplying by this brings the lowest bit of each byte into the highest byte.
    static constexpr u64 gathers_low_bits = 0x0102040810204080;
    static constexpr auto byte_for_each_bit = [] {
        std::array<u64, 256> table{};
        for (u32 bits = 0; bits < 256; ++bits) {
            for (u32 member = 0; member < 8; ++member) table[bits] |= u64{bits >> member & 1} << 8 * member;
        }
        return table;
    }();
};

}  // namespace grami
