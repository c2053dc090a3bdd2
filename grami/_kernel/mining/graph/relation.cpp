#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "mining/graph/index.hpp"
#include "parsing/pages.hpp"

namespace grami {

namespace {
// Bitmaps make a row's membership test one load. One relation has at most this many words of them.
constexpr double most_bitmap_words = 1 << 20;
// Short rows among very many values, as in a large collection, get no bitmaps: at most this many words for each value.
constexpr std::size_t sparsest_bitmap = 256;
constexpr u32 pairs_between_polls = 1 << 16;
// A relation that touches fewer than one value in this many stores no offsets for the rest.
constexpr std::size_t sparse_ratio = 16;
}  // namespace

// Two counting sorts, by `to` and then by `from`, leave every row sorted in linear time.
void Relation::build(const Pairs& pairs, bool forward, bool backward, u32 from_count, u32 to_count, double bitmap_words,
                     const std::function<void()>& poll) {
    std::size_t size = 0;
    for (const auto& piece : pairs) size += piece.size() * (std::size_t{forward} + backward);
    if (size >= ~0u) throw std::length_error("one type of edge has over 2 billion edges");
    auto each_pair = [&](auto visit) {
        for (const auto& piece : pairs) {
            poll();
            for (ValuePair pair : piece) {
                if (forward) visit(pair.from, pair.to);
                if (backward) visit(pair.to, pair.from);
            }
        }
    };
    std::vector<u32> column_ends, columns;
    resize_in_room(column_ends, std::size_t{to_count} + 1);
    resize_in_room(columns, size);
    resize_in_room(offsets_, std::size_t{from_count} + 2);
    each_pair([&](u32 from, u32 to) { ++offsets_[from + 2], ++column_ends[to + 1]; });
    longest_row_ = *std::max_element(offsets_.begin(), offsets_.end());
    std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
    std::partial_sum(column_ends.begin(), column_ends.end(), column_ends.begin());
    each_pair([&](u32 from, u32 to) { columns[column_ends[to]++] = from; });
    resize_in_room(targets_, size + row_slack);
    for (u32 to = 0, position = 0, polled = 0; to < to_count; ++to) {
        if (position - polled > pairs_between_polls) polled = position, poll();
        for (; position < column_ends[to]; ++position) targets_[offsets_[columns[position] + 1]++] = to;
    }
    offsets_.pop_back();
    add_hub_bitmaps(from_count, to_count, bitmap_words);
    if (size * sparse_ratio < from_count) drop_empty_rows(from_count);
}

void Relation::build(std::span<const ValuePair> pairs, bool forward, bool backward, u32 from_count, u32 to_count) {
    Pairs whole;
    whole.emplace_back(pairs.begin(), pairs.end());
    build(whole, forward, backward, from_count, to_count, most_bitmap_words_each, [] {});
}

// Values are in order of degree, so the hubs are the last ones.
void Relation::add_hub_bitmaps(u32 from_count, u32 to_count, double bitmap_words) {
    hub_words_ = words_for(to_count);
    if (hub_words_ > sparsest_bitmap * std::size_t{longest_row_}) return;
    const auto allowance = static_cast<std::size_t>(std::min(targets_.size() * bitmap_words, most_bitmap_words));
    const u32 hubs = static_cast<u32>(std::min<std::size_t>(from_count, allowance / hub_words_));
    hub_bits_.assign(std::size_t{hubs} * hub_words_, 0);
    for (u32 hub = 0; hub < hubs; ++hub) {
        for (u32 to : row(from_count - hubs + hub)) hub_bits_[std::size_t{hub} * hub_words_ + to / 64] |= bit(to);
    }
    first_hub_ = from_count - hubs;
}

void Relation::drop_empty_rows(u32 from_count) {
    std::vector<u32> kept{0};
    present_.assign(words_for(from_count), 0);
    ranks_.resize(present_.size());
    for (u32 from = 0; from < from_count; ++from) {
        if (from % 64 == 0) ranks_[from / 64] = static_cast<u32>(kept.size() - 1);
        if (offsets_[from + 1] == offsets_[from]) continue;
        present_[from / 64] |= bit(from);
        kept.push_back(offsets_[from + 1]);
    }
    offsets_ = std::move(kept);
}

}  // namespace grami
