#include "mining/lattice/child_table.hpp"

#include <algorithm>

namespace grami {

void ChildTable::add(const CanonicalForm& form, const CandidatePtr& parent, Extension extension, Edge edge) {
    const u64 hash = form.shape.hash();
    Shard& shard = shards_[hash % CandidateLists::count];
    std::vector<CandidatePtr>& list = lists_[hash % CandidateLists::count];
    std::lock_guard lock(shard.mutex);
    auto [entry, end] = shard.children.equal_range(hash);
    while (entry != end && entry->second->shape != form.shape) ++entry;
    if (entry == end) entry = shard.children.emplace(hash, list.emplace_back(std::make_shared<Candidate>(form)).get());
    entry->second->add_origin(parent, extension, form.placed(edge), {form.position.data(), parent->shape.size()});
}

std::vector<CandidatePtr> ChildTable::take() {
    std::vector<CandidatePtr> children = lists_.take();
    std::ranges::sort(children, earlier);
    return children;
}

}  // namespace grami
