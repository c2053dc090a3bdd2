#include "nursery.hpp"

#include <algorithm>

#include "queue.hpp"

namespace grami {

Runs::~Runs() {
    if (runs_) discard_later(std::move(runs_));
}

std::vector<CandidatePtr> Runs::take() {
    std::vector<CandidatePtr> all;
    for (auto& run : *runs_) all.insert(all.end(), std::move_iterator(run.begin()), std::move_iterator(run.end()));
    runs_.reset();
    return all;
}

void Nursery::add(const CanonicalForm& form, const CandidatePtr& parent, Extension extension, Edge edge) {
    const u64 hash = form.shape.hash();
    Shard& shard = shards_[hash % Runs::count];
    std::vector<CandidatePtr>& run = runs_[hash % Runs::count];
    std::lock_guard lock(shard.mutex);
    auto [entry, end] = shard.children.equal_range(hash);
    while (entry != end && entry->second->shape != form.shape) ++entry;
    if (entry == end) entry = shard.children.emplace(hash, run.emplace_back(std::make_shared<Candidate>(form)).get());
    const Edge added{form.position[edge.source], form.position[edge.target], edge.kind};
    entry->second->add_origin(parent, extension, added, form.position.data());
}

std::vector<CandidatePtr> Nursery::take() {
    std::vector<CandidatePtr> children = runs_.take();
    std::ranges::sort(children, earlier);
    return children;
}

}  // namespace grami
