#include "nursery.hpp"

#include <algorithm>

#include "queue.hpp"

namespace grami {

Nursery::~Nursery() {
    if (!taken_) discard_later(std::move(store_));
}

void Nursery::add(const CanonicalForm& form, const CandidatePtr& parent, Extension extension, Edge edge) {
    const u64 hash = form.shape.hash();
    Shard& shard = store_->shards[hash >> 58];
    std::lock_guard lock(shard.mutex);
    auto [entry, end] = shard.children.equal_range(hash);
    while (entry != end && entry->second->shape != form.shape) ++entry;
    if (entry == end) entry = shard.children.emplace(hash, std::make_shared<Candidate>(form));
    const Edge added{form.position[edge.source], form.position[edge.target], edge.kind};
    entry->second->add_origin(parent, extension, added, form.position.data());
}

std::vector<CandidatePtr> Nursery::take(Workers& workers, const std::function<bool(const Candidate&)>& keep) {
    auto& runs = store_->runs;
    workers.for_each(shard_count, [&](u32, std::size_t shard) {
        auto& children = store_->shards[shard].children;
        for (auto& [hash, child] : children) {
            if (keep(*child)) runs[shard].push_back(std::move(child));
        }
        children = {};
        std::sort(runs[shard].begin(), runs[shard].end(), earlier);
    });
    for (std::size_t half = shard_count / 2; half > 0; half /= 2) {
        workers.for_each(half, [&](u32 worker, std::size_t item) {
            auto &one = runs[item], &other = runs[item + half];
            // Pointers are copied and not moved, so that a stop leaves all the freeing to `discard_later`.
            std::vector<CandidatePtr> merged(one.size() + other.size());
            u32 compared = 0;
            std::merge(one.begin(), one.end(), other.begin(), other.end(), merged.begin(), [&](auto& a, auto& b) {
                if (++compared % 4096 == 0) workers.poll(worker);
                return earlier(a, b);
            });
            one = std::move(merged);
            other = {};
        });
    }
    taken_ = true;
    return std::move(runs[0]);
}

}  // namespace grami
