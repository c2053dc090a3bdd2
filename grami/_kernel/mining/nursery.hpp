// Collects the children that threads generate, and puts them in the order of results.
#pragma once

#include <unordered_map>

#include "candidate.hpp"
#include "workers.hpp"

namespace grami {

inline bool earlier(const CandidatePtr& a, const CandidatePtr& b) { return a->shape < b->shape; }

// Lists of candidates that threads fill and sort apart. If a stop comes first, they are freed in the background.
class Runs {
public:
    static constexpr std::size_t count = 64;

    ~Runs();
    std::vector<CandidatePtr>& operator[](std::size_t run) { return (*runs_)[run]; }
    std::vector<CandidatePtr> merge(Workers& workers);

private:
    std::shared_ptr<std::array<std::vector<CandidatePtr>, count>> runs_ = std::make_shared<decltype(runs_)::element_type>();
};

// Merges the children that are isomorphic.
class Nursery {
public:
    // Records that `parent` with `edge`, in the numbering that `form` was made from, gives `form`. Safe in threads.
    void add(const CanonicalForm& form, const CandidatePtr& parent, Extension extension, Edge edge);
    std::vector<CandidatePtr> take(Workers& workers);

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
