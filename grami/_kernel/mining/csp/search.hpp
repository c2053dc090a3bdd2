// The search for one match that gives one variable one value.
//
// It checks forward, takes the variable with the fewest options first, and jumps back over variables that had no
// part in a failure. Variables whose neighbours all have values compete only for nodes, so they are left to the end
// and placed by bipartite matching. It skips the twins of a value that has failed, and looks ahead in a long branch.
#pragma once

#include "mining/core/workers.hpp"
#include "mining/csp/lookahead.hpp"
#include "mining/csp/prover.hpp"
#include "mining/csp/twins.hpp"

namespace grami {

enum class Outcome { found, impossible, out_of_steps };

// The techniques that can be switched off. grami/optimizations gives the reason for each, and its cost.
struct Shortcuts {
    bool skip_twins = false;
    bool sifts = false;     // Whether the options of a variable that closes a cycle are first tested together.
    bool gives_up = false;  // Whether a value that runs out of steps will never be searched for again.
    bool ends_with_restarts = false;  // Whether such a last search is all restarts.
    u64 look_ahead_after = ~u64{0};   // The steps that a branch takes before it first looks ahead.
    u64 restart_steps = 0;            // The length of each random try that comes before a long search. 0 for none.
    u64 focus_from = ~u64{0};         // The least budget that goes to one domain at a time.
    u64 pockets_after = ~u64{0};      // A search with a larger budget first looks for a pocket.
    u32 shortlist = ~0u;              // How many values of a long row the first try of a search reads.
};

struct SearchCounts {
    u64 steps = 0;  // A step is one value tried for one variable.
    u64 twins_skipped = 0, twins_refuted = 0, look_aheads = 0, branches_refuted = 0, found_in_shortlists = 0;
    u64 values_sifted = 0;
};

class Search {
public:
    struct Assignment {
        u32 variable, value;
    };

    Search(const Index& index, Workers& workers, u32 worker, bool induced, Shortcuts shortcuts);

    // Searches from now on for the shape's `edges`: all, or a connected part.
    // Only the whole shape's matches prove values.
    void attach(const Shape& shape, std::span<const Edge> edges, Domains& domains);
    bool covers(u32 variable) const { return all_variables_ & bit(variable); }

    // Looks for a match in which `variable`, the root, has `value`, within `budget` steps. A `seed` other than 0
    // shuffles the order of variables and values.
    Outcome find(u32 variable, u32 value, u64 budget, u64 seed = 0);
    // Whether it finds such a match among the values that `allowed` has for each variable. A failure proves nothing.
    bool finds_among(const PerNode<const SharedWord*>& allowed, u32 variable, u32 value, u64 budget);

    SearchCounts counts;
    // Assignments that failed whatever the other variables held. The caller removes them from their domains.
    std::vector<Assignment> dead_ends;

private:
    Outcome attempt(u32 variable, u32 value, u64 last_step, u32 shortlist);
    u32 narrow(Row options, Row row, const SharedWord* possible, u32* out);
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

    // What the current call of `find` has cost. Comparing a twin in order to skip it costs about as much as a step.
    u64 effort() const { return counts.steps + counts.twins_skipped - effort_before_; }
    u32 draw(u32 count) { return static_cast<u32>((scramble(++draws_) >> 32) * count >> 32); }
    u8& holder(const Variable& variable, u32 value) { return holders_[variable.nodes[value]]; }

    const Index& index_;
    Workers& workers_;
    u32 worker_;
    Prover prover_;
    Domains* domains_ = nullptr;
    Shortcuts shortcuts_;
    bool induced_;
    bool whole_ = true;  // Whether the search is for the whole shape, and not for a part.
    bool skips_twins_ = false, out_of_steps_ = false;
    u32 shortlist_ = ~0u;
    bool cut_short_ = false;  // Whether this attempt has left options out, so that its failures prove nothing.
    u64 effort_before_ = 0, last_step_ = 0, draws_ = 0;
    u64 all_variables_ = 0, root_ = 0;  // Sets of variables, as are `assigned`, `reached` and `loose`.
    std::vector<u64> components_;       // Empty if there is only one.
    std::vector<u32> every_value_;      // 0, 1, 2, ...: the options of a variable that starts a component.
    Variables variables_{};
    std::vector<Arc> arcs_;
    std::unique_ptr<u32[]> buffers_;
    std::size_t buffers_size_ = 0;
    Holders holders_;
    Twins twins_{variables_};
    Lookahead lookahead_{variables_, holders_};
};

}  // namespace grami
