// Looks for one pattern at a time in the graphs of a collection. Each thread has its own.
#pragma once

#include <optional>

#include "matches.hpp"
#include "step.hpp"

namespace grami {

// The bounds on carried matches.
struct Allowance {
    std::size_t bytes;  // For all patterns together.
    u32 per_node;       // The most matches in one graph, for each node that the graph has.
    u32 witnesses;      // What is kept of a graph's matches if there are more, or if the bytes run out.
};

enum class Verdict { holds, lacks, unknown };

class Inspector {
public:
    Inspector(const Collection& collection, bool induced, Workers& workers, u32 worker)
        : collection_(collection), induced_(induced), workers_(workers), worker_(worker), step_(collection, induced) {}

    // Starts on a candidate whose parent has its matches. Returns false if they are of no use to it.
    bool attach_descent(const Candidate& candidate, const Descent& descent);
    // What the parent's matches tell of a graph that holds the parent.
    Verdict extend(u32 graph) {
        tick();
        entry_ = source_->find(graph, entry_);
        if (source_->any_match(entry_, [&](const u32* match) { return step_.extends(match, graph); })) {
            return Verdict::holds;
        }
        return entry_->partial ? Verdict::unknown : Verdict::lacks;
    }

    // Starts to search for a candidate. Breaking its symmetry takes time, but can shorten a refutation immensely.
    void attach_search(const Candidate& candidate, bool break_symmetry);
    // Unknown if the steps for one start ran out.
    Verdict search(u32 graph, u64 steps);

    // The matches of a frequent pattern, within the allowance.
    std::shared_ptr<const Carried> carry(const Candidate& pattern, Allowance allowance, const Ledger& ledger);

private:
    void tick() {
        if (++ticks_ % 128 == 0) workers_.poll(worker_);
    }
    bool list_matches(const Candidate& pattern, u32 graph, std::size_t most);

    const Collection& collection_;
    bool induced_;
    Workers& workers_;
    u32 worker_, ticks_ = 0;
    Step step_;
    const Carried* source_ = nullptr;
    const Carried::Entry* entry_ = nullptr;
    std::optional<Matches> matches_;
    u32 root_ = 0, root_label_ = 0;
    std::vector<u32> values_;
};

}  // namespace grami
