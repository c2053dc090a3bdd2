// Collects the children that threads generate, and merges those that are isomorphic.
#pragma once

#include <functional>
#include <unordered_map>

#include "candidate.hpp"
#include "workers.hpp"

namespace grami {

class Nursery {
public:
    ~Nursery();

    // Records that `parent` with `edge`, in the numbering that `form` was made from, gives `form`. Safe in threads.
    void add(const CanonicalForm& form, const CandidatePtr& parent, Extension extension, Edge edge);
    // Empties the nursery, and returns the children that `keep` accepts, in the order of results.
    std::vector<CandidatePtr> take(Workers& workers, const std::function<bool(const Candidate&)>& keep);

private:
    // Shards keep threads from waiting for each other.
    static constexpr std::size_t shard_count = 64;
    struct alignas(64) Shard {
        std::mutex mutex;
        std::unordered_multimap<u64, CandidatePtr> children;
    };
    struct Store {
        std::array<Shard, shard_count> shards;
        std::array<std::vector<CandidatePtr>, shard_count> runs;
    };
    std::shared_ptr<Store> store_ = std::make_shared<Store>();
    bool taken_ = false;
};

inline bool earlier(const CandidatePtr& a, const CandidatePtr& b) { return a->shape < b->shape; }

}  // namespace grami
