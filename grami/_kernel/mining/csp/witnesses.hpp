// Matches of one pattern, kept because each proved something. Most of them extend to a child of the pattern.
//
// They are stored by columns, one for each variable, since a child mostly reads only the few variables that it still
// lacks proofs for.
#pragma once

#include <algorithm>
#include <memory>

#include "mining/graph/index.hpp"
#include "mining/pattern/automorphisms.hpp"

namespace grami {

template <class Value>
struct MatchBlock;

// The bytes that the witnesses of one run hold.
using WitnessMeter = std::atomic<std::size_t>;

class Witnesses {
public:
    Witnesses() = default;
    Witnesses(const Witnesses&) = delete;
    ~Witnesses() { reserve(0); }

    // A `narrow` value is a u16, and any other a u32.
    void lay_out(u32 variable_count, bool narrow);
    // Until this is called, nothing is kept. About `expected` matches are to come.
    void allow(std::size_t bytes, u32 expected, const std::shared_ptr<WitnessMeter>& meter);
    bool has_room() const { return count_ < most_; }

    // Keeps a match if there is room. Witnesses only save work, so of two `shared` callers, one may be ignored.
    void add(const u32* values, bool shared);
    // Keeps as many of the block's chosen matches as there is room for.
    template <class Value>
    void add(const MatchBlock<Value>& block);
    // Frees the capacity that the few matches which a search may add will not need.
    void fit();
    // Stops keeping matches, and frees the spare capacity.
    void close();

    void export_to(std::vector<u64>& words) const;
    // Adds what `export_to` gave for the same pattern in the same graph, as far as there is room.
    void learn(std::span<const u64> words, const Index& index, const Shape& shape);

    u32 count() const { return count_; }
    // Has the processor start to fetch the first matches' values.
    void expect() const {
        for (std::size_t byte = 0; byte < std::min<std::size_t>(bytes_for(capacity_), 8192); byte += 64)
            prefetch(&bytes_[byte]);
    }
    template <class Value>
    Value* column(u32 variable) const {
        return reinterpret_cast<Value*>(bytes_.get()) + std::size_t{variable} * capacity_;
    }

    // Symmetries of the pattern. Each turns a witness into another match, which need not be stored.
    std::vector<Automorphism> symmetries;

private:
    std::size_t bytes_for(u32 count) const { return std::size_t{count} * variable_count_ * width_; }
    // Returns how many of `count` more matches fit.
    u32 make_room(u32 count);
    void reserve(u32 capacity);

    std::unique_ptr<std::byte[]> bytes_;
    std::shared_ptr<WitnessMeter> meter_;
    u32 count_ = 0, capacity_ = 0, most_ = 0, expected_ = 0;
    u8 variable_count_ = 1, width_ = 1;
    std::atomic_flag adding_;
};

}  // namespace grami
