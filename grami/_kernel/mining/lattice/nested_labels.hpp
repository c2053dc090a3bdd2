// A label is *narrower* than another, which is then *wider*, if all its nodes have the other too. A pattern's matches
// remain matches when one of its labels is widened. grami/optimizations/nested_labels.py gives the reason and the cost.
#pragma once

#include "mining/core/workers.hpp"
#include "mining/csp/candidate.hpp"
#include "mining/lattice/shape_table.hpp"

namespace grami {

// Remembers the verdicts on recent candidates of one size, at one threshold.
class NestedLabels {
public:
    enum Verdict : u8 { unknown, frequent, infrequent };

    // Compares the labels at the ends of `types`.
    NestedLabels(const Index& index, const std::vector<u32>& types);

    bool any() const { return any_; }

    // For each candidate, how many of its nodes have a label that could be narrowed.
    std::vector<u8> count_wide(const std::vector<Candidate*>& batch) const;
    // What follows for each candidate from the verdict on one with a narrower or a wider label at one node.
    std::vector<u8> look_up(Workers& workers, const std::vector<Candidate*>& batch) const;
    // Remembers the verdicts, or where one is unknown what the candidate's domains show, in about `room` bytes.
    void record(const std::vector<Candidate*>& batch, const std::vector<u8>& verdicts, std::size_t room);

private:
    Verdict verdict_with(const Shape& shape, u32 node, u32 label, Shape& changed) const;

    const Index& index_;
    bool any_ = false;
    std::vector<std::vector<u32>> narrower_, wider_;         // By label.
    std::vector<std::pair<std::array<u32, 3>, u32>> types_;  // Sorted by their labels.
    ShapeTable verdicts_;
    std::size_t edge_count_ = 0;  // Of the shapes in `verdicts_`.
};

}  // namespace grami
