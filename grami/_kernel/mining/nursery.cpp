#include "nursery.hpp"

#include <algorithm>

#include "queue.hpp"

namespace grami {

Runs::~Runs() {
    if (runs_) discard_later(std::move(runs_));
}

std::vector<CandidatePtr> Runs::merge(Workers& workers) {
    auto& runs = *runs_;
    for (std::size_t step = 1; step < count; step *= 2) {
        workers.for_each(count / step / 2, [&](u32 worker, std::size_t item) {
            auto &one = runs[2 * item * step], &other = runs[(2 * item + 1) * step];
            // Nothing moves until the order is known, so that a stop leaves all the freeing to `discard_later`.
            std::vector<CandidatePtr*> order;
            order.reserve(one.size() + other.size());
            auto a = one.begin(), b = other.begin();
            while (a != one.end() || b != other.end()) {
                if (order.size() % 4096 == 4095) workers.poll(worker);
                order.push_back(a == one.end() || (b != other.end() && earlier(*b, *a)) ? &*b++ : &*a++);
            }
            std::vector<CandidatePtr> merged;
            merged.reserve(order.size());
            for (CandidatePtr* next : order) merged.push_back(std::move(*next));
            one = std::move(merged);
            other = {};
        });
    }
    std::vector<CandidatePtr> all = std::move(runs[0]);
    runs_.reset();
    return all;
}

void Nursery::add(const CanonicalForm& form, const CandidatePtr& parent, Extension extension, Edge edge) {
    const u64 hash = form.shape.hash();
    Shard& shard = shards_[hash % Runs::count];
    std::lock_guard lock(shard.mutex);
    auto [entry, end] = shard.children.equal_range(hash);
    while (entry != end && entry->second->shape != form.shape) ++entry;
    if (entry == end) {
        entry = shard.children.emplace(hash, runs_[hash % Runs::count].emplace_back(std::make_shared<Candidate>(form)).get());
    }
    const Edge added{form.position[edge.source], form.position[edge.target], edge.kind};
    entry->second->add_origin(parent, extension, added, form.position.data());
}

std::vector<CandidatePtr> Nursery::take(Workers& workers) {
    workers.for_each(Runs::count, [&](u32, std::size_t run) { std::ranges::sort(runs_[run], earlier); });
    return runs_.merge(workers);
}

}  // namespace grami
