#include "mining/lattice/rank_table.hpp"

#include <algorithm>
#include <utility>

namespace grami {

namespace {
// A table is crowded if a fingerprint has more than this many patterns on average.
constexpr std::ptrdiff_t crowd = 2;

u32 tag_of(u64 hash) { return static_cast<u32>(hash >> 32); }
}  // namespace

RankTable::RankTable(Workers& workers, const Index& index, const std::vector<CandidatePtr>& patterns, u32 most_leaves)
    : patterns_(patterns) {
    struct Hashes {
        u64 shape, fingerprint, finer;
    };
    std::vector<std::optional<Hashes>> hashes(patterns.size());
    constexpr std::size_t at_once = 256;
    workers.for_each((patterns.size() + at_once - 1) / at_once, [&](u32, std::size_t part) {
        for (std::size_t rank = part * at_once; rank < std::min(patterns.size(), (part + 1) * at_once); ++rank) {
            const Shape& shape = patterns[rank]->shape;
            if (population(shape.leaves()) > most_leaves) continue;
            const Fingerprint print(index, shape);
            hashes[rank] = {shape.hash(), print.value(), print.finer(shape.edges)};
        }
    });
    const auto count = std::ranges::count_if(hashes, [](const auto& each) { return each.has_value(); });
    mask_ = std::bit_ceil(2 * static_cast<std::size_t>(count) + 1) - 1;
    by_shape_.resize(mask_ + 1);
    by_fingerprint_.resize(mask_ + 1);
    std::ptrdiff_t fingerprints = 0;
    for (u32 rank = 0; rank < patterns.size(); ++rank) {
        if (rank % 4096 == 0) workers.poll(0);
        if (!hashes[rank]) continue;
        const auto [shape, fingerprint, finer] = *hashes[rank];
        std::size_t at = shape & mask_;
        while (by_shape_[at].end) at = (at + 1) & mask_;
        by_shape_[at] = {tag_of(shape), rank + 1};
        fingerprints += note_last(by_fingerprint_, fingerprint, rank);
    }
    if (count <= crowd * fingerprints) return;
    by_finer_hash_.resize(mask_ + 1);
    for (u32 rank = 0; rank < patterns.size(); ++rank) {
        if (rank % 4096 == 0) workers.poll(0);
        if (hashes[rank]) note_last(by_finer_hash_, hashes[rank]->finer, rank);
    }
}

bool RankTable::note_last(std::vector<Slot>& slots, u64 hash, u32 rank) const {
    std::size_t at = hash & mask_;
    while (slots[at].end && slots[at].tag != tag_of(hash)) at = (at + 1) & mask_;
    return !std::exchange(slots[at], {tag_of(hash), rank + 1}).end;
}

std::optional<u32> RankTable::find(const Shape& shape) const {
    const u64 hash = shape.hash();
    for (std::size_t at = hash & mask_; by_shape_[at].end; at = (at + 1) & mask_) {
        const Slot slot = by_shape_[at];
        if (slot.tag == tag_of(hash) && patterns_[slot.end - 1]->shape == shape) return slot.end - 1;
    }
    return std::nullopt;
}

// Fingerprints that share a slot only raise its rank, so a collision can never rule a pattern out.
bool RankTable::reaches(const std::vector<Slot>& slots, u64 hash, u32 rank) const {
    for (std::size_t at = hash & mask_; slots[at].end; at = (at + 1) & mask_) {
        if (slots[at].tag == tag_of(hash)) return slots[at].end > rank;
    }
    return false;
}

}  // namespace grami
