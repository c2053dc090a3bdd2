// Looks further than the search does, in a branch that has taken many steps: can the open variables still be reached?
//
// A cycle that has left a region by its only exit cannot close, but the search would walk the rest of the graph to
// learn that. This spreads the options along the pattern's edges, smallest set first and avoiding taken nodes, until a
// set is empty or some variables have fewer nodes than they need (Hall's condition).
#pragma once

#include <utility>

#include "mining/csp/variables.hpp"

namespace grami {

class Lookahead {
public:
    Lookahead(const Variables& variables, const Holders& holders) : variables_(variables), holders_(holders) {}

    // Returns no conflict unless it finds one within about `work` values read. The `reached` variables have options.
    Conflict refute(u64 assigned, u64 reached, u64 work);
    // The positions of the variable's options that are joined to no option of a reached neighbour, which it adds the
    // reason for to `conflict`. It may leave some out, and finds none among over 64 options.
    u64 sift(u32 variable, u64 assigned, u64 reached, Conflict& conflict);

private:
    bool admits(const Variable& variable, u32 value);
    // Keeps the neighbour's values that the arc leads to. Returns whether any were removed.
    bool narrow(u32 variable, const Arc& arc);
    bool too_few_nodes();
    bool mark(u32 number) { return std::exchange(marks_[number], stamp_) != stamp_; }
    void clear_marks();

    const Variables& variables_;
    const Holders& holders_;
    PerNode<std::vector<u32>> values_;
    u64 listed_ = 0;  // The variables that have `values_`. The others may still take any.
    u64 work_ = 0;
    Conflict blamed_ = 0;
    std::vector<u16> marks_;  // A value or node is marked if it has the current stamp.
    u16 stamp_ = 0;
};

}  // namespace grami
