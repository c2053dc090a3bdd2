#include "mining/core/vectors.hpp"

#include <algorithm>
#include <array>

#if defined(__x86_64__) && defined(__GNUC__) && !defined(_WIN32)
#define GRAMI_X86_VECTORS
#include <immintrin.h>
#endif

namespace grami {

namespace {

u32 merge_portably(const u32* one, u32 one_size, const u32* other, u32 other_size, u32* out) {
    u32 kept = 0;
    for (u32 i = 0, j = 0; i < one_size && j < other_size;) {
        const u32 a = one[i], b = other[j];
        out[kept] = a;
        kept += a == b;
        i += a <= b;
        j += b <= a;
    }
    return kept;
}

#ifdef GRAMI_X86_VECTORS

// For each choice among 8 lanes, the chosen lanes' numbers, a byte each. AVX2 has no instruction to pack them.
constexpr auto packed_lanes = [] {
    std::array<u64, 256> table{};
    for (u32 mask = 0; mask < 256; ++mask) {
        for (u32 lane = 8; lane-- > 0;) table[mask] = mask >> lane & 1 ? table[mask] << 8 | lane : table[mask];
    }
    return table;
}();

// Stores the lanes of `values` whose top bit is set in `chosen`.
[[gnu::target("avx2")]] inline u32 store_chosen(__m256i values, __m256i chosen, u32* out) {
    const auto mask = static_cast<u32>(_mm256_movemask_ps(_mm256_castsi256_ps(chosen)));
    const __m256i lanes = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(static_cast<long long>(packed_lanes[mask])));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(out), _mm256_permutevar8x32_epi32(values, lanes));
    return population(mask);
}

// Marks the lanes of `block` that are anywhere in `other`.
[[gnu::target("avx2")]] inline __m256i found_in(__m256i block, __m256i other) {
    __m256i equal = _mm256_setzero_si256();
    for (__m256i half : {other, _mm256_permute2x128_si256(other, other, 1)}) {
        equal |= _mm256_cmpeq_epi32(block, half) | _mm256_cmpeq_epi32(block, _mm256_shuffle_epi32(half, 0x39)) |
                 _mm256_cmpeq_epi32(block, _mm256_shuffle_epi32(half, 0x4e)) |
                 _mm256_cmpeq_epi32(block, _mm256_shuffle_epi32(half, 0x93));
    }
    return equal;
}

// Marks the first `count` lanes.
[[gnu::target("avx2")]] inline __m256i first_lanes(u32 count) {
    return _mm256_cmpgt_epi32(_mm256_set1_epi32(static_cast<int>(count)), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
}

// Compares a block of 8 with a block of 8, and moves on in the list whose block ends first.
[[gnu::target("avx2")]] u32 merge_avx2(const u32* one, u32 one_size, const u32* other, u32 other_size, u32* out) {
    u32 kept = 0, i = 0, j = 0;
    while (i + 8 <= one_size && j + 8 <= other_size) {
        const __m256i block = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(one + i));
        const __m256i equal = found_in(block, _mm256_loadu_si256(reinterpret_cast<const __m256i*>(other + j)));
        kept += store_chosen(block, equal, out + kept);
        const u32 a = one[i + 7], b = other[j + 7];
        i += 8 * (a <= b);
        j += 8 * (b <= a);
    }
    // Most rows are short, so their last blocks matter. A lane past the end is 0 in one, and all ones in the other.
    while (i < one_size && j < other_size) {
        const u32 one_count = std::min(one_size - i, 8u), other_count = std::min(other_size - j, 8u);
        const __m256i in_one = first_lanes(one_count), in_other = first_lanes(other_count);
        const __m256i block = _mm256_maskload_epi32(reinterpret_cast<const int*>(one + i), in_one);
        const __m256i other_block = _mm256_maskload_epi32(reinterpret_cast<const int*>(other + j), in_other);
        kept += store_chosen(block, found_in(block, other_block | ~in_other) & in_one, out + kept);
        const u32 a = one[i + one_count - 1], b = other[j + other_count - 1];
        i += 8 * (a <= b);
        j += 8 * (b <= a);
    }
    return kept;
}

#endif

}  // namespace

const std::vector<SetLoops>& available_set_loops() {
    static const std::vector<SetLoops> available = [] {
        std::vector<SetLoops> forms{{"portable", merge_portably}};
#ifdef GRAMI_X86_VECTORS
        __builtin_cpu_init();
        if (__builtin_cpu_supports("avx2")) forms.push_back({"avx2", merge_avx2});
#endif
        return forms;
    }();
    return available;
}

SetLoops set_loops = available_set_loops().back();

}  // namespace grami
