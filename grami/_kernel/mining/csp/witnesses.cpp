#include "mining/csp/witnesses.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>

#include "mining/csp/match_block.hpp"

namespace grami {

static_assert(std::endian::native == std::endian::little, "a value is read as the low bytes of a u32");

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

void Witnesses::fit() {
    expected_ = 0;
    if (const u32 enough = count_ + count_ / 32 + 8; count_ && enough < capacity_) reserve(enough);
}

// The count, and then the columns end to end.
void Witnesses::export_to(std::vector<u64>& words) const {
    words.push_back(count_);
    const std::size_t first = words.size(), length = std::size_t{count_} * width_;
    words.resize(first + (bytes_for(count_) + sizeof(u64) - 1) / sizeof(u64));
    auto* out = reinterpret_cast<std::byte*>(words.data() + first);
    for (std::size_t variable = 0; count_ && variable < variable_count_; ++variable)
        std::memcpy(out + variable * length, &bytes_[variable * capacity_ * width_], length);
}

void Witnesses::learn(std::span<const u64> words, const Index& index, const Shape& shape) {
    if (words.empty() || words[0] > (words.size() - 1) * sizeof(u64) / bytes_for(1))
        throw std::invalid_argument("these are another pattern's witnesses");
    const auto* columns = reinterpret_cast<const std::byte*>(words.data() + 1);
    make_room(static_cast<u32>(words[0]));
    for (u64 match = 0; match < words[0] && has_room(); ++match) {
        PerNode<u32> values{};
        for (u32 variable = 0; variable < variable_count_; ++variable) {
            std::memcpy(&values[variable], columns + (variable * words[0] + match) * width_, width_);
            if (values[variable] >= index.label_size(shape.labels[variable]))
                throw std::invalid_argument("these are another graph's witnesses");
        }
        add(values.data(), false);
    }
}

void Witnesses::close() {
    most_ = 0;
    if (capacity_ - count_ > count_ / 32 + (count_ ? 8 : 0)) reserve(count_);
}

u32 Witnesses::make_room(u32 count) {
    count = std::min(count, most_ - std::min(most_, count_));
    if (count_ + count > capacity_)
        reserve(std::min(most_, std::max({expected_, count_ + count, capacity_ + capacity_ / 2, 64u})));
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
