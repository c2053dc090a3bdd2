// Candidates that wait their turn. A level may hold millions, so Python sees only the batches that it takes.
#pragma once

#include "candidate.hpp"

namespace grami {

// Lets go of something large on another thread: freeing a huge level takes seconds, and a stop must not wait.
void discard_later(std::shared_ptr<void> garbage);

class Queue {
public:
    explicit Queue(std::vector<CandidatePtr> candidates) : candidates_(std::move(candidates)) {}
    Queue(Queue&&) = default;
    ~Queue();

    std::size_t size() const { return candidates_.size() - taken_; }
    // Removes and returns the first `count`, or all that are left.
    std::vector<CandidatePtr> take(std::size_t count);

private:
    std::vector<CandidatePtr> candidates_;
    std::size_t taken_ = 0;
};

}  // namespace grami
