// The index of a collection, seen graph by graph.
#pragma once

#include <cstring>

#include "mining/core/arena.hpp"
#include "mining/graph/index.hpp"

namespace grami {

// Graph numbers in ascending order.
using GraphList = ArenaVector<u32>;

// An *entry* is a node with one of its labels, and its *place* is its number among the entries of its graph. Stored
// matches hold places, which take one byte in a small graph where values would take four.
struct Places {
    const u32* values;  // By place.
    u32 width;          // The bytes of one place.

    // Both touch a whole word, of which only `width` bytes count.
    u32 read(const u8* match, u32 column) const {
        u32 word;
        std::memcpy(&word, match + column * width, sizeof word);
        return word & ~0u >> (32 - 8 * width);
    }
    void write(u8* match, u32 column, u32 place) const { std::memcpy(match + column * width, &place, sizeof place); }
};
static_assert(std::endian::native == std::endian::little);

// One stored match.
struct Match {
    const u8* bytes;
    Places places;
    u32 place(u32 column) const { return places.read(bytes, column); }
    u32 operator[](u32 column) const { return places.values[place(column)]; }
};

class Collection {
public:
    // Takes the arrays that the index was built from, and where each graph's nodes start. `labels` must outlive it.
    Collection(const Index& index, std::span<const u32> starts, std::span<const u32> labelled,
               std::span<const u32> labels, std::span<const u32> sources, std::span<const u32> targets,
               std::span<const u32> edge_labels);

    const Index& index() const { return index_; }
    u32 size() const { return static_cast<u32>(first_entries_.size() - 1); }
    // The graph of each node.
    const u32* graph_of() const { return graph_of_.data(); }
    const GraphList& with_label(u32 label) const { return with_label_.at(label); }
    const GraphList& with_type(u32 type) const { return with_type_.at(type); }
    // The number of a graph's nodes, each counted once for each of its labels.
    u32 weight(u32 graph) const { return first_entries_[graph + 1] - first_entries_[graph]; }

    Places places(u32 graph) const {
        const u32 count = weight(graph);
        return {values_.data() + first_entries_[graph], 1u + (count > 1 << 8) + (count > 1 << 16) + (count > 1 << 24)};
    }
    // Starts to load what `places` will give for a graph. In a large collection each graph is a cache miss.
    void expect(u32 graph) const {
        const u32 *first = values_.data() + first_entries_[graph], *end = values_.data() + first_entries_[graph + 1];
        prefetch(first), prefetch(first + (end - first) / 2), prefetch(end);
    }
    static constexpr std::size_t graphs_ahead = 6;
    // The place of each of a label's values.
    const u32* places_of(u32 label) const { return places_.data() + (index_.nodes_of(label) - index_.nodes_of(0)); }

    // Calls `visit` with the values that a label has in one graph, until it returns true. Returns whether it did.
    template <class Visit>
    bool any_value(u32 graph, u32 label, Visit visit) const {
        for (u32 entry = first_entries_[graph]; entry < first_entries_[graph + 1]; ++entry) {
            if (labels_[entry] == label && visit(values_[entry])) return true;
        }
        return false;
    }

private:
    const Index& index_;
    std::span<const u32> labels_;              // By entry.
    std::vector<u32> values_, first_entries_;  // By entry, and by graph.
    std::vector<u32> places_;                  // By label, and then by value.
    std::vector<u32> graph_of_;
    std::vector<GraphList> with_label_, with_type_;
};

}  // namespace grami
