// The graph, arranged for search.
//
// The nodes of each label are numbered by ascending degree; such a number is a *value*. A node with several labels has
// a value under each. Edges are grouped by *type*, the labels of the source, the edge and the target. A *link* is a
// type seen from one of its ends, and its *relation* gives each value's neighbours along it.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "mining/core/bits.hpp"

namespace grami {

class Workers;

// Values in ascending order. `bits` is the same set as a bitmap, where there is one.
struct Row {
    const u32* values;
    u32 size;
    const u64* bits;
    const u32* begin() const { return values; }
    const u32* end() const { return values + size; }
    // The halving has no branch on the comparison, which could not be predicted.
    bool contains(u32 value) const {
        if (bits) return has(bits, value);
        const u32* first = values;
        for (u32 left = size; left > 1; left -= left / 2) first += first[left / 2] <= value ? left / 2 : 0;
        return size && *first == value;
    }
};

// This many values can be read from any place in a relation's row, even past its end.
inline constexpr u32 row_slack = 8;

struct ValuePair {
    u32 from, to;
};

// The edges of one type in any order, in pieces so short that a thread need not poll within one.
using Pairs = std::vector<std::vector<ValuePair>>;

class Relation {
public:
    static constexpr double most_bitmap_words_each = 4;

    // Relates each pair's `from` to its `to` if `forward`, and the other way round if `backward`. Hubs get bitmaps, of
    // up to `bitmap_words` for each pair. `poll` is called often, and may throw.
    void build(const Pairs& pairs, bool forward, bool backward, u32 from_count, u32 to_count, double bitmap_words,
               const std::function<void()>& poll);
    // The same for a few pairs.
    void build(std::span<const ValuePair> pairs, bool forward, bool backward, u32 from_count, u32 to_count);

    // The row as a bitmap, or null if it has none.
    const u64* bitmap(u32 value) const {
        return value >= first_hub_ ? &hub_bits_[std::size_t{value - first_hub_} * hub_words_] : nullptr;
    }
    Row row(u32 value) const {
        const u64* bits = bitmap(value);
        if (!ranks_.empty()) {
            if (!has(present_.data(), value)) return {targets_.data(), 0, bits};
            value = ranks_[value / 64] + population(present_[value / 64] & (bit(value) - 1));
        }
        return {targets_.data() + offsets_[value], offsets_[value + 1] - offsets_[value], bits};
    }
    u32 longest_row() const { return longest_row_; }

private:
    void add_hub_bitmaps(u32 from_count, u32 to_count, double bitmap_words);
    void drop_empty_rows(u32 from_count);

    std::vector<u32> offsets_, targets_;
    std::vector<u64> present_;  // With `ranks_`, finds a row when only the non-empty ones have an offset.
    std::vector<u32> ranks_;
    std::vector<u64> hub_bits_;
    u32 first_hub_ = ~0u, hub_words_ = 0, longest_row_ = 0;
};

// An undirected type has the lower label as its source.
struct EdgeType {
    u32 source, label, target;
    u32 support;  // The MNI of the single edge.
    u32 edge_count;
};

class Index {
public:
    // Takes the arrays of grami.graph.graph.Labelling and Edges. Those of Edges must outlive the index.
    // Without `workers`, it is built on this thread, and cannot be stopped.
    Index(u32 node_count, u32 label_count, bool directed, std::span<const u32> labelled, std::span<const u32> labels,
          std::span<const u32> sources, std::span<const u32> targets, std::span<const u32> edge_labels,
          Workers* workers = nullptr);

    Index(const Index&) = delete;

    bool directed() const { return directed_; }
    bool one_label_each() const { return one_label_each_; }
    // Whether every value fits in 16 bits.
    bool has_narrow_values() const { return largest_label_size_ <= 1u << 16; }
    u32 node_count() const { return node_count_; }
    u32 label_count() const { return static_cast<u32>(label_starts_.size() - 1); }
    u32 label_size(u32 label) const { return label_starts_[label + 1] - label_starts_[label]; }

    // The graph node of each of a label's values.
    const u32* nodes_of(u32 label) const { return nodes_.data() + label_starts_[label]; }

    // Sorted by source, label and target.
    const std::vector<EdgeType>& types() const { return types_; }

    u32 link(u32 type, bool from_target) const { return 2 * type + (from_target && !symmetric(type)); }
    u32 opposite(u32 link_id) const { return link(link_id / 2, link_id % 2 == 0); }
    u32 near_label(u32 link_id) const { return link_id % 2 ? types_[link_id / 2].target : types_[link_id / 2].source; }
    u32 far_label(u32 link_id) const { return near_label(link_id ^ 1); }

    // Built on first use, so that rare types cost nothing. Thread-safe.
    const Relation& relation(u32 link_id) const;

    // Says that only these types are about to be used. The largest are built now, while `workers` can stop that, and
    // the edges of all others are freed. Using one of those costs another pass over the graph. Thread-safe.
    void focus(std::span<const u32> types, Workers& workers) const;

    // Whether an edge of any label leads from one graph node to another. Induced matching asks this.
    bool joined(u32 source, u32 target) const;

private:
    struct TypeStore {
        Pairs pairs;  // Under `mutex_`. Empty once the relations are built, or the type is out of focus.
        std::once_flag once;
        std::atomic<bool> built{false};
        std::unique_ptr<Relation[]> relations;
    };

    bool symmetric(u32 type) const { return !directed_ && types_[type].source == types_[type].target; }
    void number_values(std::span<const u32> labelled, std::span<const u32> labels, Workers& workers);
    void count_supports(Workers& workers);
    std::vector<Pairs> gather_again(const std::vector<bool>& wanted, Workers& workers) const;
    Pairs take_pairs(u32 type) const;
    std::unique_ptr<Relation[]> build_relations(u32 type, const Pairs& pairs, const std::function<void()>& poll) const;

    bool directed_, one_label_each_ = true;
    u32 node_count_, largest_label_size_ = 0;
    std::vector<u32> label_starts_, nodes_;
    std::vector<EdgeType> types_;
    mutable std::vector<TypeStore> stores_;
    mutable std::mutex mutex_;
    std::span<const u32> sources_, targets_, edge_labels_;
    double bitmap_words_ = 0;
    mutable std::once_flag first_edges_once_;
    mutable std::vector<u32> first_edges_;  // Where each node's edges start in `targets_`.
};

}  // namespace grami
