#include "mining/lattice/sibling_table.hpp"

#include <numeric>

namespace grami {

namespace {

// These passes run on one thread, over far more patterns than the cache holds.
void expect_after(const std::vector<CandidatePtr>& level, std::size_t rank) {
    if (rank + 16 >= level.size()) return;
    prefetch(&level[rank + 16]->origins);
    const auto& origins = level[rank + 8]->origins;
    for (std::size_t origin = 0; origin < origins.size(); origin += 2) prefetch(&origins[origin]);
}

}  // namespace

SiblingTable::SiblingTable(Workers& workers, const std::vector<CandidatePtr>& level) {
    std::vector<std::size_t> starts;
    std::vector<const Candidate*> parents;
    for (u32 rank = 0; rank < level.size(); ++rank) {
        if (rank % 4096 == 0) workers.poll(0);
        expect_after(level, rank);
        for (const Origin& origin : level[rank]->origins) {
            if (origin.parent_rank >= parents.size()) {
                parents.resize(origin.parent_rank + 1);
                starts.resize(parents.size() + 2);
            }
            parents[origin.parent_rank] = origin.parent.get();
            ++starts[origin.parent_rank + 2];
        }
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    siblings_.reset(new Sibling[starts.back()]);
    for (u32 rank = 0; rank < level.size(); ++rank) {
        if (rank % 4096 == 0) workers.poll(0);
        expect_after(level, rank);
        for (const Origin& origin : level[rank]->origins) {
            const Extension extension = origin.extension;
            const u8 fresh = extension.link % 2 ? origin.added.source : origin.added.target;
            siblings_[starts[origin.parent_rank + 1]++] = {extension.key(), level[rank]->positions_of(origin), rank,
                                                           extension.anchor, fresh};
        }
    }
    families_.resize(parents.size());
    workers.for_each(parents.size(), [&](u32, std::size_t item) {
        Family& family = families_[item];
        if (!(family.parent = parents[item])) return;
        family.twins = family.parent->twins;
        family.size = family.parent->shape.size();
        std::ranges::copy(family.parent->orbit, family.orbit.begin());
        const std::span all(&siblings_[starts[item]], starts[item + 1] - starts[item]);
        for (Sibling& one : all) one.key = family.key({one.link(), one.anchor, static_cast<u8>(one.key >> 32)});
        std::ranges::sort(all, {}, &Sibling::key);
        family.children = {all.begin(), std::ranges::unique(all, {}, &Sibling::key).begin()};
    });
}

}  // namespace grami
