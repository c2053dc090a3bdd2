// Collects the children that threads generate.
#pragma once

#include <mutex>
#include <unordered_map>

#include "candidate.hpp"

namespace grami {

inline bool earlier(const CandidatePtr& a, const CandidatePtr& b) { return a->shape < b->shape; }

// Lists of candidates that threads fill apart. If a stop comes first, they are freed in the background.
class Runs {
public:
    static constexpr std::size_t count = 64;

    ~Runs();
    std::vector<CandidatePtr>& operator[](std::size_t run) { return (*runs_)[run]; }
    // All the runs, one after the other.
    std::vector<CandidatePtr> take();

private:
    using Lists = std::array<std::vector<CandidatePtr>, count>;
    std::shared_ptr<Lists> runs_ = std::make_shared<Lists>();
};

// Merges the children that are isomorphic.
class Nursery {
public:
    // Records that `parent` with `edge`, in the numbering that `form` was made from, gives `form`. Safe in threads.
    void add(const CanonicalForm& form, const CandidatePtr& parent, Extension extension, Edge edge);
    // The children, sorted.
    std::vector<CandidatePtr> take();

private:
    // Shards keep threads from waiting for each other. Each fills one run.
    struct alignas(64) Shard {
        std::mutex mutex;
        std::unordered_multimap<u64, Candidate*> children;
    };
    std::array<Shard, Runs::count> shards_;
    Runs runs_;
};

}  // namespace grami
