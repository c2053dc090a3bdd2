// Occurrences as sets of items, which are the nodes or the edges that they cover. A packing is a choice of sets that
// share no item: an independent set of the overlap graph, which is never built.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "workers.hpp"

namespace grami {

inline constexpr u32 nobody = ~0u;

// Lets tight loops poll the workers at a small cost.
class Pulse {
public:
    Pulse(Workers& workers, u32 worker) : workers_(workers), worker_(worker) {}
    void operator()(std::size_t work = 1) {
        if ((work_ += work) < 1 << 14) return;
        work_ = 0;
        workers_.poll(worker_);
    }

private:
    Workers& workers_;
    u32 worker_;
    std::size_t work_ = 0;
};

// The items of a set rise, and are below `item_count`. To add a set, append its items and call `close`.
struct Sets {
    std::vector<u32> starts{0}, items{};
    u32 item_count = 0;

    u32 size() const { return static_cast<u32>(starts.size() - 1); }
    std::span<const u32> operator[](u32 set) const {
        return {items.data() + starts[set], items.data() + starts[set + 1]};
    }
    void close() { starts.push_back(static_cast<u32>(items.size())); }
    void add(std::span<const u32> set) { items.insert(items.end(), set.begin(), set.end()), close(); }
    // For each item, the sets that hold it.
    Sets holders(Pulse& pulse) const;
};

// Leaves out items and sets that a largest packing can do without, and takes the sets that it can always have.
// Returns how many it took. A path or a cycle of the overlap graph is left with at most two items a set.
u32 reduce(Sets& sets, Pulse& pulse);

// The components of the overlap graph, each with its items numbered afresh.
std::vector<Sets> components(const Sets& sets, Pulse& pulse);

// The largest packing of sets that have one or two items each: a maximum matching, by Edmonds' algorithm.
u32 largest_matching(const Sets& sets, Pulse& pulse);

// SiGraM's two bounds. The lower is the greedy packing that takes the set with the fewest overlaps first. The upper is,
// for each component, that times min((Δ + 2) / 3, (d + 2) / 2) for the largest degree Δ and the mean degree d.
std::pair<u32, u32> sigram_bounds(const Sets& sets, Pulse& pulse);

}  // namespace grami
