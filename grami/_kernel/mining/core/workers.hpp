// A pool of threads that the caller can stop from inside any task.
#pragma once

#include <chrono>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "mining/core/bits.hpp"

namespace grami {

class Workers {
public:
    // The heartbeat runs on the calling thread, several times a second, while a job lasts. To stop the job it throws.
    Workers(u32 count, std::function<void()> heartbeat);
    ~Workers();

    u32 count() const { return count_; }

    // Runs job(worker) on up to `wanted` workers at once; the caller is worker 0. Rethrows the first exception.
    void run(std::size_t wanted, const std::function<void(u32)>& job, bool with_heartbeat = true);

    // Runs task(worker, item) once for each item below `items`.
    template <class Task>
    void for_each(std::size_t items, Task task) {
        std::atomic<std::size_t> next{0};
        const std::size_t stride = 1 + items / (64 * std::size_t{count_});
        run(items, [&](u32 worker) {
            for (std::size_t first; (first = next.fetch_add(stride, relaxed)) < items;) {
                for (std::size_t item = first; item < items && item < first + stride; ++item) {
                    poll(worker);
                    task(worker, item);
                }
            }
        });
    }

    // Runs chore(item) for each item. Nothing stops this, so that it can tidy up after a stop. Each must be brief.
    template <class Chore>
    void do_chores(std::size_t items, Chore chore) {
        constexpr std::size_t stride = 64;
        std::atomic<std::size_t> next{0};
        auto job = [&](u32) {
            for (std::size_t first; (first = next.fetch_add(stride, relaxed)) < items;) {
                for (std::size_t item = first; item < items && item < first + stride; ++item) chore(item);
            }
        };
        run(items / stride, job, false);
    }

    // Long tasks call this often. It throws if the job is to stop.
    void poll(u32 worker);

private:
    struct Stopped {};
    using Clock = std::chrono::steady_clock;

    void serve(u32 worker);
    void guarded(const std::function<void()>& step);

    u32 count_;
    std::function<void()> heartbeat_;
    Clock::time_point next_beat_;
    std::vector<std::thread> threads_;
    std::mutex mutex_;
    std::condition_variable posted_, finished_;
    const std::function<void(u32)>* job_ = nullptr;
    u64 jobs_posted_ = 0;
    u32 busy_ = 0;
    bool closing_ = false;
    std::atomic<bool> stopping_{false};
    std::exception_ptr failure_;
};

// One value for each worker, on cache lines of its own.
template <class T>
class PerWorker {
public:
    explicit PerWorker(const Workers& workers) : slots_(workers.count()) {}
    T& operator[](u32 worker) { return slots_[worker].value; }
    T sum() const {
        T total{};
        for (const Slot& slot : slots_) total += slot.value;
        return total;
    }

private:
    struct alignas(64) Slot {
        T value{};
    };
    std::vector<Slot> slots_;
};

}  // namespace grami
