// Sets as bits: one word for the nodes of a pattern, many for the nodes of a label.
#pragma once

#include <atomic>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace grami {

using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;

// Threads share these words. No thread relies on the order of another's writes, so every access is relaxed.
using SharedWord = std::atomic<u64>;
inline constexpr auto relaxed = std::memory_order_relaxed;

constexpr u64 bit(u32 position) { return u64{1} << (position & 63); }
constexpr u32 words_for(u32 bits) { return static_cast<u32>((u64{bits} + 63) / 64); }
constexpr u32 lowest(u64 word) { return static_cast<u32>(std::countr_zero(word)); }
constexpr u32 population(u64 word) { return static_cast<u32>(std::popcount(word)); }

inline bool has(const u64* words, u32 member) { return words[member / 64] >> (member & 63) & 1; }
inline bool has(const SharedWord* words, u32 member) { return words[member / 64].load(relaxed) >> (member & 63) & 1; }

// A hint that the memory at this address will soon be read.
inline void prefetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__) || defined(__clang__)
    __builtin_prefetch(address);
#endif
}

// Iterates over the positions of a word's set bits: `for (u32 position : Members{word})`.
struct Members {
    u64 word;
    Members begin() const { return *this; }
    std::nullptr_t end() const { return nullptr; }
    bool operator!=(std::nullptr_t) const { return word != 0; }
    void operator++() { word &= word - 1; }
    u32 operator*() const { return lowest(word); }
};

// A bijection of the 64-bit words that spreads each input bit over the output.
constexpr u64 scramble(u64 word) {
    word = (word ^ word >> 31) * 0x9e3779b97f4a7c15;
    word = (word ^ word >> 29) * 0xd6e8feb86659fd93;
    return word ^ word >> 32;
}

}  // namespace grami
