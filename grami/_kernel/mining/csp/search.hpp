// The search for one match that gives one variable one value.
//
// It checks forward, takes the variable with the fewest options first, and jumps back over variables that had no
// part in a failure. Variables whose neighbours all have values compete only for nodes, so they are left to the end
// and placed by bipartite matching. It skips the twins of a value that has failed, and looks ahead in a dear branch.
#pragma once

#include "mining/core/workers.hpp"
#include "mining/csp/lookahead.hpp"
#include "mining/csp/prover.hpp"
#include "mining/csp/twins.hpp"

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

    u64 steps = 0, branches_foreseen = 0;
    // Assignments that failed whatever the other variables held. The caller removes them from their domains.
    std::vector<Assignment> dead_ends;

private:
    Conflict assign(u32 variable, u32 value, u64 assigned, u64 reached);
    Conflict branch(u64 assigned, u64 reached);
    Conflict try_options(u32 variable, u64 assigned, u64 reached);
    Conflict place_loose(u64 loose);
    bool place(u32 variable, u64 loose, u64& visited, Conflict& conflict);
    void prove_match(u64 loose);
    u32 first_unproven(const Variable& variable) const;
    void prove_other_roots();
    void list_components(const Shape& shape);
    Conflict extra_edge(u32 variable, u32 value, u64 assigned) const;

    // What the present search has cost. A twin that is skipped has been compared first.
    u64 effort() const { return steps - first_step_ + twins_skipped_; }
    u8& holder(const Variable& variable, u32 value) { return holders_[variable.nodes[value]]; }

    const Index& index_;
    Workers& workers_;
    u32 worker_;
    Prover prover_;
    Domains* domains_ = nullptr;
    bool induced_, whole_ = true, skips_twins_ = false, out_of_steps_ = false;
    u64 twins_skipped_ = 0, first_step_ = 0, last_step_ = 0, all_variables_ = 0, root_ = 0;
    std::vector<u64> components_;   // Empty if there is only one.
    std::vector<u32> every_value_;  // 0, 1, 2, ...: the options of a variable that starts a component.
    Variables variables_{};
    std::vector<Arc> arcs_;
    std::unique_ptr<u32[]> buffers_;
    std::size_t buffers_size_ = 0;
    Holders holders_;
    Twins twins_{variables_};
    Lookahead lookahead_{variables_, holders_};
};

}  // namespace grami
