#include "mining/lattice/nested_labels.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

namespace grami {

NestedLabels::NestedLabels(const Index& index, const std::vector<u32>& types) : index_(index) {
    if (index.one_label_each()) return;
    narrower_.resize(index.label_count());
    wider_.resize(index.label_count());
    std::vector<u32> labels;
    for (u32 type : types) {
        const EdgeType& ends = index.types().at(type);
        types_.push_back({{ends.source, ends.label, ends.target}, type});
        labels.insert(labels.end(), {ends.source, ends.target});
    }
    std::ranges::sort(types_);
    std::ranges::sort(labels);
    labels.erase(std::ranges::unique(labels).begin(), labels.end());
    auto nodes_of = [&](u32 label) { return std::span(index.nodes_of(label), index.label_size(label)); };

    // The labels of a node are carried[starts[node]] up to carried[starts[node + 1]], in ascending order.
    std::vector<u32> starts(std::size_t{index.node_count()} + 2);
    for (u32 label : labels) {
        for (u32 node : nodes_of(label)) ++starts[node + 2];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<u32> carried(starts.back());
    for (u32 label : labels) {
        for (u32 node : nodes_of(label)) carried[starts[node + 1]++] = label;
    }
    auto labels_of = [&](u32 node) {
        return std::span(carried).subspan(starts[node], starts[node + 1] - starts[node]);
    };

    for (u32 label : labels) {
        std::vector<u32>& wider = wider_[label];
        std::ranges::remove_copy(labels_of(nodes_of(label)[0]), std::back_inserter(wider), label);
        for (u32 node : nodes_of(label)) {
            if (wider.empty()) break;
            std::erase_if(wider, [&](u32 other) { return !std::ranges::binary_search(labels_of(node), other); });
        }
        for (u32 other : wider) narrower_[other].push_back(label), any_ = true;
    }
}

std::vector<u8> NestedLabels::count_wide(const std::vector<Candidate*>& batch) const {
    std::vector<u8> counts;
    auto is_wide = [&](u32 label) { return !narrower_.at(label).empty(); };
    for (const Candidate* candidate : batch) {
        counts.push_back(static_cast<u8>(std::ranges::count_if(candidate->shape.labels, is_wide)));
    }
    return counts;
}

// The verdict on the shape that has another label at one node.
NestedLabels::Verdict NestedLabels::verdict_with(const Shape& shape, u32 node, u32 label, Shape& changed) const {
    changed = shape;
    changed.labels[node] = label;
    for (Edge& edge : changed.edges) {
        if (edge.source != node && edge.target != node) continue;
        std::array key{changed.labels[edge.source], index_.types()[edge.kind].label, changed.labels[edge.target]};
        if (!index_.directed() && key[2] < key[0]) std::swap(key[0], key[2]);
        const auto type = std::ranges::lower_bound(types_, std::pair(key, 0u));
        if (type == types_.end() || type->first != key) return unknown;
        edge.kind = type->second;
    }
    return static_cast<Verdict>(verdicts_.find(canonical_form(changed, index_.directed()).shape));
}

std::vector<u8> NestedLabels::look_up(Workers& workers, const std::vector<Candidate*>& batch) const {
    std::vector<u8> verdicts(batch.size(), unknown);
    PerWorker<Shape> changed(workers);
    workers.for_each(verdicts_.size() ? batch.size() : 0, [&](u32 worker, std::size_t item) {
        const Shape& shape = batch[item]->shape;
        for (u32 node = 0; node < shape.size() && verdicts[item] == unknown; ++node) {
            if (batch[item]->orbit[node] != node) continue;
            auto carries = [&](const std::vector<u32>& labels, Verdict verdict) {
                auto has_it = [&](u32 label) { return verdict_with(shape, node, label, changed[worker]) == verdict; };
                return std::ranges::any_of(labels, has_it);
            };
            if (carries(narrower_[shape.labels[node]], frequent)) {
                verdicts[item] = frequent;
            } else if (carries(wider_[shape.labels[node]], infrequent)) {
                verdicts[item] = infrequent;
            }
        }
    });
    return verdicts;
}

void NestedLabels::record(const std::vector<Candidate*>& batch, const std::vector<u8>& verdicts, std::size_t room) {
    if (batch.empty()) return;
    const std::size_t edge_count = batch[0]->shape.edges.size();
    if (std::exchange(edge_count_, edge_count) != edge_count || verdicts_.bytes() > room) verdicts_ = {};
    for (std::size_t item = 0; item < batch.size(); ++item) {
        const Candidate& candidate = *batch[item];
        auto verdict = static_cast<Verdict>(verdicts.at(item));
        if (verdict == unknown) {
            if (!candidate.domains || candidate.domains->undecided()) continue;
            verdict = candidate.domains->infrequent() ? infrequent : frequent;
        }
        const auto& heirs = verdict == frequent ? wider_ : narrower_;
        auto has_heirs = [&](u32 label) { return !heirs.at(label).empty(); };
        if (std::ranges::any_of(candidate.shape.labels, has_heirs)) verdicts_.insert(candidate.shape, verdict);
    }
}

}  // namespace grami
