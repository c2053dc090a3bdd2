#include "mining/csp/witnesses.hpp"

#include <algorithm>
#include <cstring>

#include "mining/csp/match_block.hpp"

namespace grami {

void Witnesses::lay_out(u32 variable_count, bool narrow) {
    variable_count_ = static_cast<u8>(variable_count);
    width_ = narrow ? sizeof(u16) : sizeof(u32);
}

void Witnesses::allow(std::size_t bytes, u32 expected, const std::shared_ptr<WitnessMeter>& meter) {
    most_ = static_cast<u32>(std::min<std::size_t>(bytes / bytes_for(1), 1u << 30));
    expected_ = expected;
    if (!meter_ && most_) meter_ = meter;
}

void Witnesses::add(const u32* values, bool shared) {
    if (!most_ || (shared && adding_.test_and_set(std::memory_order_acquire))) return;
    if (make_room(1)) {
        for (u32 variable = 0; variable < variable_count_; ++variable) {
            if (width_ == sizeof(u16)) {
                column<u16>(variable)[count_] = static_cast<u16>(values[variable]);
            } else {
                column<u32>(variable)[count_] = values[variable];
            }
        }
        ++count_;
    }
    adding_.clear(std::memory_order_release);
}

template <class Value>
void Witnesses::add(const MatchBlock<Value>& block) {
    const std::span<const u16> chosen = block.chosen.items().first(make_room(block.chosen.size()));
    for (u32 variable = 0; variable < variable_count_; ++variable) {
        const Value* from = block.columns[variable];
        Value* to = column<Value>(variable) + count_;
        for (u32 match : chosen) *to++ = from[match];
    }
    count_ += static_cast<u32>(chosen.size());
}

template void Witnesses::add(const MatchBlock<u16>&);
template void Witnesses::add(const MatchBlock<u32>&);

void Witnesses::close() {
    most_ = 0;
    if (capacity_ - count_ > count_ / 16) reserve(count_);
}

u32 Witnesses::make_room(u32 count) {
    count = std::min(count, most_ - std::min(most_, count_));
    if (count_ + count > capacity_) reserve(std::min(most_, std::max({expected_, count_ + count, 2 * capacity_, 64u})));
    return count;
}

void Witnesses::reserve(u32 capacity) {
    if (capacity == capacity_) return;
    std::unique_ptr<std::byte[]> bytes(capacity ? new std::byte[bytes_for(capacity)] : nullptr);
    for (std::size_t variable = 0; capacity && count_ && variable < variable_count_; ++variable) {
        std::memcpy(&bytes[variable * capacity * width_], &bytes_[variable * capacity_ * width_],
                    std::size_t{count_} * width_);
    }
    bytes_ = std::move(bytes);
    meter_->fetch_add(bytes_for(capacity) - bytes_for(capacity_), relaxed);
    capacity_ = capacity;
}

}  // namespace grami
