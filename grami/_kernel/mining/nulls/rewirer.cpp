#include "mining/nulls/rewirer.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <tuple>

namespace grami {

namespace {

struct Placed {
    u32 source, target, original;
};

// A stable counting sort by one end.
void sort_by(u32 Placed::* end, std::vector<Placed>& rows, u32 node_count) {
    std::vector<u32> next(std::size_t{node_count} + 1);
    for (const Placed& row : rows) ++next[row.*end + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<Placed> sorted(rows.size());
    for (const Placed& row : rows) sorted[next[row.*end]++] = row;
    rows = std::move(sorted);
}

// Gives each set of edge labels a number.
class EdgeLabelSets {
public:
    // `codes` is sorted, and has a label again for each further weight.
    u32 number(std::span<const u32> codes) {
        set_.clear();
        std::ranges::unique_copy(codes, std::back_inserter(set_));
        return numbers_.try_emplace(set_, static_cast<u32>(numbers_.size())).first->second;
    }

private:
    std::map<std::vector<u32>, u32> numbers_;
    std::vector<u32> set_;
};

}  // namespace

Rewirer::Rewirer(bool directed, RewiredRows rows, std::span<const u32> classes, u64 seed, Poller& poll)
    : directed_(directed), node_count_(static_cast<u32>(classes.size())), original_(std::move(rows)) {
    group_ties(classes, poll);
    run_swap_chain(ties_, groups_, group_of_, seed, poll);
}

void Rewirer::group_ties(std::span<const u32> classes, Poller& poll) {
    const std::vector<u32>&sources = original_.sources, &targets = original_.targets;
    std::vector<Placed> rows(sources.size());
    for (u32 row = 0; row < rows.size(); ++row) {
        rows[row] = {std::min(sources[row], targets[row]), std::max(sources[row], targets[row]), row};
    }
    for (auto end : {&Placed::target, &Placed::source}) sort_by(end, rows, node_count_);

    struct Entry {
        std::array<u32, 4> group;  // The labels there and back, and the classes of the two nodes.
        Tie tie;
        Rows rows;
    };
    std::vector<Entry> entries;
    EdgeLabelSets label_sets;
    for (auto row = rows.begin(); row != rows.end(); poll()) {
        const u32 low = row->source, high = row->target;
        // The rows of one arc are next to each other, and those from the lower node come first.
        auto take_rows_from = [&](u32 source) {
            const u32 begin = row == rows.end() ? 0 : row->original;
            u32 end = begin;
            for (; row != rows.end() && row->source == low && row->target == high; ++row, ++end) {
                if (original_.sources[row->original] != source) break;
            }
            return std::tuple(begin, end, label_sets.number(std::span(original_.codes).subspan(begin, end - begin)));
        };
        const auto [up, up_end, up_labels] = take_rows_from(low);
        auto [down, down_end, down_labels] = take_rows_from(high);
        if (!directed_) down_labels = up_labels;
        const Entry one{
            {up_labels, down_labels, classes[low], classes[high]}, {low, high}, {up, up_end, down, down_end}};
        const Entry other{
            {down_labels, up_labels, classes[high], classes[low]}, {high, low}, {down, down_end, up, up_end}};
        entries.push_back(other.group < one.group ? other : one);
    }
    std::ranges::stable_sort(entries, {}, [](const Entry& entry) { return std::pair(entry.group, entry.tie.first); });

    for (u32 tie = 0; tie < entries.size(); ++tie) {
        const auto [there, back, first_class, second_class] = entries[tie].group;
        if (tie == 0 || entries[tie].group != entries[tie - 1].group) {
            const bool one_class = first_class == second_class;
            groups_.push_back({tie, tie, one_class && there == back, one_class && there != back});
        }
        ++groups_.back().end;
        group_of_.push_back(static_cast<u32>(groups_.size() - 1));
        ties_.push_back(entries[tie].tie);
        rows_of_.push_back(entries[tie].rows);
    }
}

RewiredRows Rewirer::draw(u64 seed, Poller& poll) const {
    std::vector<Tie> ties = ties_;
    run_swap_chain(ties, groups_, group_of_, seed, poll);

    std::vector<Placed> rows;
    rows.reserve(original_.codes.size());
    auto add = [&](u32 source, u32 target, u32 begin, u32 end) {
        if (!directed_ && target < source) std::swap(source, target);
        for (u32 row = begin; row < end; ++row) rows.push_back({source, target, row});
    };
    for (std::size_t tie = 0; tie < ties.size(); ++tie) {
        add(ties[tie].first, ties[tie].second, rows_of_[tie].forward, rows_of_[tie].forward_end);
        add(ties[tie].second, ties[tie].first, rows_of_[tie].backward, rows_of_[tie].backward_end);
    }
    for (auto end : {&Placed::target, &Placed::source}) sort_by(end, rows, node_count_);

    RewiredRows drawn;
    for (auto* column : {&drawn.sources, &drawn.targets, &drawn.codes}) column->reserve(rows.size());
    for (const Placed& row : rows) {
        drawn.sources.push_back(row.source);
        drawn.targets.push_back(row.target);
        drawn.codes.push_back(original_.codes[row.original]);
        if (!original_.weights.empty()) drawn.weights.push_back(original_.weights[row.original]);
    }
    return drawn;
}

}  // namespace grami
