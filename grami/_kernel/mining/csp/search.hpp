// The search for one match that gives one variable one value.
//
// It checks forward, takes the variable with the fewest options first, and jumps back over variables that had no
// part in a failure. Variables whose neighbours all have values compete only for nodes, so they are left to the end
// and placed by bipartite matching.
#pragma once

#include "mining/core/workers.hpp"
#include "mining/csp/prover.hpp"

namespace grami {

enum class Outcome { found, impossible, out_of_steps };

class Search {
public:
    struct Assignment {
        u32 variable, value;
    };

    Search(const Index& index, Workers& workers, u32 worker, bool induced);

    // Searches from now on for the shape's `edges`: all, or a connected part.
    // Only the whole shape's matches prove values.
    void attach(const Shape& shape, std::span<const Edge> edges, Domains& domains);
    bool covers(u32 variable) const { return all_variables_ & bit(variable); }

    // A step is one value tried for one variable.
    Outcome find(u32 variable, u32 value, u64 budget);

    u64 steps = 0;
    // Assignments that failed whatever the other variables held. The caller removes them from their domains.
    std::vector<Assignment> dead_ends;

private:
    struct Arc {
        const Relation* relation;
        u32 neighbour;
        Row before;   // The neighbour's options before this arc narrowed them.
        u32* buffer;  // Holds the narrowed options.
    };
    struct Variable {
        Row options;  // Neighbours of its assigned neighbours. They may be outside its domain, or taken.
        u64 neighbours, successors;
        const SharedWord* possible;
        const u32* nodes;
        Domain* domain;
        Arc *first_arc, *last_arc;
        u32 value;
    };

    // These return no conflict on success, and else the set of assigned variables that explains the failure.
    using Conflict = u64;
    Conflict assign(u32 variable, u32 value, u64 assigned, u64 reached);
    Conflict branch(u64 assigned, u64 reached);
    Conflict place_loose(u64 loose);
    bool place(u32 variable, u64 loose, u64& visited, Conflict& conflict);
    void prove_match(u64 loose);
    u32 first_unproven(const Variable& variable) const;
    bool interchangeable(const Variable& variable, u32 one, u32 other) const;
    void prove_other_roots();
    void list_components(const Shape& shape);
    Conflict extra_edge(u32 variable, u32 value, u64 assigned) const;

    u8& holder(const Variable& variable, u32 value) { return holders_[variable.nodes[value]]; }

    const Index& index_;
    Workers& workers_;
    u32 worker_;
    Prover prover_;
    Domains* domains_ = nullptr;
    bool induced_, whole_ = true, out_of_steps_ = false;
    u64 twins_skipped_ = 0, last_step_ = 0, all_variables_ = 0, root_ = 0;
    std::vector<u64> components_;   // Empty if there is only one.
    std::vector<u32> every_value_;  // 0, 1, 2, ...: the options of a variable that starts a component.
    PerNode<Variable> variables_{};
    std::vector<Arc> arcs_;
    std::unique_ptr<u32[]> buffers_;
    std::size_t buffers_size_ = 0;
    std::vector<u8> holders_;  // For each graph node, one more than the variable that holds it, or 0.
};

}  // namespace grami
