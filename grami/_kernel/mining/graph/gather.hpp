// Sorts the graph's edges by type, as pairs of values. This is the index's one pass over the edges.
#pragma once

#include <array>

#include "mining/graph/index.hpp"

namespace grami {

// The labels of the source, the edge and the target.
using TypeKey = std::array<u32, 3>;

struct GatheredType {
    TypeKey key;
    Pairs pairs;
};

struct EdgeRows {
    std::span<const u32> sources, targets, labels;
};

// About how many pairs of values an edge gives, since its ends may have several labels each.
std::size_t pairs_for_each_edge(const Index& index);

// How many threads are worth waking for this many rows. Each has tables of its own, so there are never many.
u32 threads_for(std::size_t rows, const Workers& workers);

// The types that occur and that `wanted` accepts, in order. Needs only the index's numbering of values.
std::vector<GatheredType> gather_types(const Index& index, EdgeRows rows, Workers& workers,
                                       const std::function<bool(TypeKey)>& wanted);

}  // namespace grami
