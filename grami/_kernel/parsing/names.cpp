#include "names.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>

namespace grami {
namespace {

// The value of a whole number in its one plain spelling, so that "01" stays apart from "1"; otherwise `absent`.
uint32_t plain_value(std::string_view name) {
    if (name.empty() || name.size() > 9 || (name[0] == '0' && name.size() > 1)) return Names::absent;
    uint32_t value = 0;
    for (char c : name) {
        if (c < '0' || c > '9') return Names::absent;
        value = value * 10 + static_cast<uint32_t>(c - '0');
    }
    return value;
}

void prefetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__) || defined(__clang__)
    __builtin_prefetch(address);
#endif
}

uint64_t key_of(std::string_view name) {
    uint64_t key = 0;
    if (name.size() <= 8) {
        for (char c : name) key = key << 8 | static_cast<uint8_t>(c);
        return key;
    }
    for (size_t at = 0; at < name.size(); at += 8) {
        uint64_t word;
        std::memcpy(&word, name.data() + std::min(at, name.size() - 8), 8);
        key = (key ^ word) * 0xFF51AFD7ED558CCDULL;
        key ^= key >> 32;
    }
    return key;
}

}  // namespace

std::string_view Names::operator[](uint32_t code) const {
    const auto length = static_cast<size_t>(offsets[code + 1] - offsets[code]);
    return {reinterpret_cast<const char*>(text.data()) + offsets[code], length};
}

// The slot that holds the name, or else the empty one where it belongs.
size_t Names::probe(std::string_view name, uint64_t key) const {
    for (size_t at = home(key);; at = (at + 1) & (slots_.size() - 1)) {
        const Slot& slot = slots_[at];
        if (!live(slot.entry)) return at;
        if (slot.key == key && slot.length == name.size() && (name.size() <= 8 || (*this)[slot.entry - 1] == name)) {
            return at;
        }
    }
}

uint32_t Names::find(std::string_view name) const {
    const uint32_t value = plain_value(name);
    if (value < by_value_.size() && live(by_value_[value])) return by_value_[value] - 1;
    const uint32_t entry = slots_[probe(name, key_of(name))].entry;
    return live(entry) ? entry - 1 : absent;
}

uint32_t Names::add(std::string_view name) {
    const uint32_t value = plain_value(name);
    if (value >= by_value_.size() && value != absent && value < 4096 + 16 * uint64_t{size()}) {
        by_value_.resize(size_t{value} + value / 4 + 1);
    }
    if (value < by_value_.size()) {
        if (!live(by_value_[value])) {
            // It was hashed if it came while the table was still too short for it.
            const uint32_t known = hashed_ ? find(name) : absent;
            by_value_[value] = (known == absent ? append(name) : known) + 1;
        }
        return by_value_[value] - 1;
    }
    const uint64_t key = key_of(name);
    Slot& slot = slots_[probe(name, key)];
    if (live(slot.entry)) return slot.entry - 1;
    const uint32_t code = append(name);
    slot = {key, static_cast<uint32_t>(name.size()), code + 1};
    if (++hashed_ * 2 > slots_.size()) grow();
    return code;
}

void Names::add_all(std::span<const std::string_view> names, std::span<uint32_t> codes) {
    constexpr size_t batch = 32;
    for (size_t first = 0; first < names.size(); first += batch) {
        const size_t count = std::min(batch, names.size() - first);
        if (hashed_ > 4096) {
            // A look-up reads a slot, then an offset, then the text. Each step is asked for a whole batch ahead.
            const Slot* homes[batch];
            for (size_t i = 0; i < count; ++i) prefetch(homes[i] = &slots_[home(key_of(names[first + i]))]);
            for (size_t i = 0; i < count; ++i) {
                if (homes[i]->length > 8) prefetch(&offsets[homes[i]->entry - 1]);
            }
            for (size_t i = 0; i < count; ++i) {
                if (homes[i]->length > 8) prefetch(text.data() + offsets[homes[i]->entry - 1]);
            }
        }
        for (size_t i = first; i < first + count; ++i) codes[i] = add(names[i]);
    }
}

uint32_t Names::append(std::string_view name) {
    if (size() == INT32_MAX) throw std::length_error("there are more than 2,147,483,647 distinct ids or labels");
    text.insert(text.end(), name.begin(), name.end());
    offsets.push_back(text.size());
    return size() - 1;
}

void Names::grow() {
    std::vector<Slot> old(slots_.size() * 2);
    old.swap(slots_);
    --shift_;
    for (const Slot& slot : old) {
        if (!live(slot.entry)) continue;
        size_t at = home(slot.key);
        while (live(slots_[at].entry)) at = (at + 1) & (slots_.size() - 1);
        slots_[at] = slot;
    }
}

void Names::start_scope() {
    scope_start_ = size();
    hashed_ = 0;
}

}  // namespace grami
