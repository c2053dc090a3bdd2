// Draws graphs in which each node keeps its number of ties of each kind to each class of node.
#pragma once

#include "mining/nulls/swap_chain.hpp"

namespace grami {

// The arrays of grami.graph.graph.Edges. `weights` may be empty.
struct RewiredRows {
    std::vector<u32> sources, targets, codes;
    std::vector<double> weights;
};

class Rewirer {
public:
    // `classes` has an entry for each node. The chain runs once from the given graph, and every draw starts from
    // where it ends. A graph that is itself random is then exchangeable with the draws, however slowly the chain
    // mixes (Besag and Clifford, 1989).
    Rewirer(bool directed, RewiredRows rows, std::span<const u32> classes, u64 seed, Poller& poll);

    // Thread-safe.
    RewiredRows draw(u64 seed, Poller& poll) const;

private:
    // The rows of a tie that lead from its first node, and those that lead back.
    struct Rows {
        u32 forward, forward_end, backward, backward_end;
    };

    void group_ties(std::span<const u32> classes, Poller& poll);

    bool directed_;
    u32 node_count_;
    RewiredRows original_;
    std::vector<Tie> ties_;
    std::vector<Rows> rows_of_;
    std::vector<TieGroup> groups_;
    std::vector<u32> group_of_;
};

}  // namespace grami
