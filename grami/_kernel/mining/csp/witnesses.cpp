#include "mining/csp/witnesses.hpp"

#include <algorithm>

namespace grami {

static_assert(std::endian::native == std::endian::little, "a value is read as the low bytes of a word");

void Witnesses::lay_out(u32 variable_count, u32 value_count) {
    width_ = static_cast<u8>((std::bit_width(value_count | 1) + 7) / 8);
    stride_ = variable_count * width_;
}

void Witnesses::allow(std::size_t bytes, std::shared_ptr<WitnessMeter> meter) {
    most_ = static_cast<u32>(std::min<std::size_t>(bytes / stride_, 1u << 30));
    if (!meter_) meter_ = std::move(meter);
}

void Witnesses::add(const u32* values, bool shared) {
    if (!most_ || (shared && adding_.test_and_set(std::memory_order_acquire))) return;
    if (count_ < most_) {
        if (count_ == capacity_) reserve(std::min(most_, std::max(256u, 2 * capacity_)));
        u8* next = bytes_.get() + count_++ * stride();
        const std::size_t width = width_;
        for (const u8* end = next + stride_; next != end; next += width) std::memcpy(next, values++, sizeof(u32));
    }
    adding_.clear(std::memory_order_release);
}

void Witnesses::close() {
    most_ = 0;
    if (count_ < capacity_) reserve(count_);
}

// The last value is read and written as a whole word, so a word is spare.
void Witnesses::reserve(u32 capacity) {
    std::unique_ptr<u8[]> bytes(new u8[capacity * stride() + sizeof(u32)]);
    if (count_) std::memcpy(bytes.get(), bytes_.get(), count_ * stride() + sizeof(u32) - width_);
    bytes_ = std::move(bytes);
    capacity_ = capacity;
    report(capacity * stride());
}

void Witnesses::report(std::size_t bytes) {
    if (meter_) meter_->fetch_add(bytes - reported_, relaxed);
    reported_ = bytes;
}

}  // namespace grami
