// What is known of a frequent pattern in a collection: the graphs that hold it, and perhaps its matches there.
#pragma once

#include "candidate.hpp"
#include "collection.hpp"

namespace grami {

// The bytes that all the carried matches of a run take up.
using Ledger = std::shared_ptr<std::atomic<std::size_t>>;

// The matches of one pattern, as values. Each match that exists is here, but for a swap of twins, unless its graph is
// `partial`.
struct Carried {
    struct Entry {
        u32 graph;
        bool partial;
        std::size_t first;  // Where the graph's matches start in `values`. They end where the next entry's start.
    };

    Carried(const Candidate& pattern, std::vector<Entry> by_graph, std::vector<u32> all_values, Ledger books)
        : labels(pattern.shape.labels),
          twins(pattern.twins),
          entries(std::move(by_graph)),
          values(std::move(all_values)),
          ledger(std::move(books)) {
        *ledger += bytes();
    }
    Carried(const Carried&) = delete;
    ~Carried() { *ledger -= bytes(); }

    std::size_t bytes() const { return entries.size() * sizeof(Entry) + values.size() * sizeof(u32); }
    // The entry of a graph that holds the pattern. It is quickest to find when it comes soon after `near`.
    const Entry* find(u32 graph, const Entry* near) const {
        if (graph < near->graph) near = entries.data();
        while (near->graph != graph) ++near;
        return near;
    }
    // Calls `visit` with each match of an entry, until it returns true. Returns whether it did.
    template <class Visit>
    bool any_match(const Entry* entry, Visit visit) const {
        const std::size_t width = labels.size();
        for (const u32 *match = values.data() + entry->first, *end = values.data() + entry[1].first; match != end;
             match += width) {
            if (visit(match)) return true;
        }
        return false;
    }

    std::vector<u32> labels;
    u64 twins;
    std::vector<Entry> entries;  // Rising by graph, with one more for the end.
    std::vector<u32> values;
    Ledger ledger;
};

// How a pattern's matches follow from those of a parent. It outlasts the pattern's origins.
struct Descent {
    std::shared_ptr<const Carried> source;  // Null if no parent has its matches.
    Edge added;
    PerNode<u8> positions;
};

struct Holders {
    GraphList graphs;
    // Most patterns never need their matches, so these are made from `descent` only when a child asks for them.
    std::shared_ptr<const Carried> matches;
    // While carriers are chosen: how many candidates have this parent, and whether one has chosen it.
    std::atomic<u32> votes{0};
    bool chosen = false;
    double cost = 1;  // A guess at the size of its matches.
    Descent descent;
};

}  // namespace grami
