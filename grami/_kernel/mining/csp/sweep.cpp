#include "mining/csp/sweep.hpp"

#include <algorithm>

#include "mining/csp/consistency.hpp"
#include "mining/csp/pockets.hpp"

namespace grami {

SweepCounts& SweepCounts::operator+=(const SweepCounts& other) {
    matches += other.matches;
    refuted += other.refuted;
    postponed += other.postponed;
    propagated += other.propagated;
    steps += other.steps;
    twins_skipped += other.twins_skipped;
    twins_refuted += other.twins_refuted;
    values_sifted += other.values_sifted;
    look_aheads += other.look_aheads;
    branches_refuted += other.branches_refuted;
    settled_by_restarts += other.settled_by_restarts;
    refuted_in_pockets += other.refuted_in_pockets;
    found_in_shortlists += other.found_in_shortlists;
    return *this;
}

namespace {

// A sweep that may take this many steps is worth the locked instructions that sharing it needs.
constexpr u64 steps_worth_sharing = 1 << 18;
// Searches with a larger budget than this are handed out one by one, and others a word at a time.
constexpr u64 long_search = 1 << 10;
// Restarts get this part of a search's budget, up to a limit.
constexpr u64 budget_per_restart_step = 4, most_restarts = 1 << 10;
// A step in a pocket costs far less than one of the search.
constexpr u64 pocket_steps_for_each = 8;
// Once the pocket is filled, the rest of a match is mostly easy.
constexpr u64 steps_to_complete = 512;
// The domains that are out of focus get this part of the budget, in case one of them is easier to refute.
constexpr u64 budget_per_step_out_of_focus = 32;
// A search before arc consistency stops once its refutations outnumber its matches by this many.
constexpr int most_failures_ahead = 16;

class Sweeper {
public:
    Sweeper(const Index& index, Workers& workers, u32 worker, bool induced, Shortcuts shortcuts)
        : search_(index, workers, worker, induced, shortcuts),
          propagator_(index, workers, worker),
          pockets_(index, workers, worker),
          shortcuts_(shortcuts) {}

    void work_on(const SweepTask& task) {
        const Shape& shape = task.candidate->shape;
        domains_ = &*task.candidate->domains;
        if (!domains_->undecided()) return;
        search_.attach(shape, task.part.empty() ? std::span<const Edge>(shape.edges) : task.part, *domains_);
        propagator_.attach(shape, *domains_);
        pockets_.attach(shape, *domains_);
        whole_ = task.part.empty();
        failures_ahead_ = 0;
        const bool focused = task.budget >= shortcuts_.focus_from;
        u64 budget = task.budget;
        while (Domain* domain = tightest_open_domain(focused ? &Domain::proven_count : &Domain::possible_count)) {
            sweep_domain(*domain, budget);
            if (is_lost(*domain) || needs_consistency()) return;
            if (!focused || !open(*domain)) continue;
            budget = task.budget / budget_per_step_out_of_focus;
            if (budget < shortcuts_.focus_from) return;
        }
    }

    SweepCounts counts() {
        static_cast<SearchCounts&>(counts_) = search_.counts;
        counts_.propagated = propagator_.removed;
        return counts_;
    }

private:
    bool open(const Domain& domain) const { return !domains_->infrequent() && domains_->wants_proof(domain); }

    // Whether so many values of the domain being swept have been given up that it cannot reach the threshold.
    bool is_lost(const Domain& domain) const {
        if (given_up_.empty()) return false;
        auto in_doubt = [&](u32 value) { return has(domain.possible, value) && !has(domain.proven, value); };
        const u64 possible = domain.possible_count.load(relaxed);
        return possible < domains_->threshold + given_up_.size() &&
               possible < domains_->threshold + static_cast<u64>(std::ranges::count_if(given_up_, in_doubt));
    }

    // Arc consistency refutes a value for less than a search does.
    bool needs_consistency() const { return !domains_->consistent && failures_ahead_ > most_failures_ahead; }

    // The smallest domain is the likeliest to fall below the threshold, which would spare all the others. Once
    // the easy values are proven, the number of those tells better which domain is the smallest.
    Domain* tightest_open_domain(std::atomic<u32> Domain::* size) const {
        Domain* tightest = nullptr;
        for (Domain& domain : domains_->all()) {
            if (!open(domain) || domain.cursor.load(relaxed) / 64 >= domain.word_count) continue;
            if (!search_.covers(domain.variable)) continue;
            if (!tightest || (domain.*size).load(relaxed) < (tightest->*size).load(relaxed)) tightest = &domain;
        }
        return tightest;
    }

    void sweep_domain(Domain& domain, u64 budget) {
        const bool one_by_one = domains_->shared && budget > long_search;
        given_up_.clear();
        for (u32 first; open(domain) && (first = claim(domain, one_by_one)) / 64 < domain.word_count;) {
            const u32 word = first / 64;
            for (u64 untried = one_by_one ? bit(first) : ~u64{0}; open(domain);) {
                untried &= domain.in_doubt(word);
                if (!untried) break;
                settle(domain.variable, word * 64 + lowest(untried), budget);
                if (is_lost(domain) || needs_consistency()) return;
                untried &= untried - 1;
            }
        }
    }

    // Takes the next word of values for this thread, or the next value that is in doubt. Returns the first value.
    static u32 claim(Domain& domain, bool one_by_one) {
        if (!one_by_one) return domain.cursor.fetch_add(64, relaxed);
        for (u32 cursor = domain.cursor.load(relaxed);;) {
            u32 word = cursor / 64;
            u64 later = word < domain.word_count ? domain.in_doubt(word) & ~(bit(cursor) - 1) : 1;
            while (!later) later = ++word < domain.word_count ? domain.in_doubt(word) : 1;
            const u32 value = word * 64 + lowest(later);
            if (domain.cursor.compare_exchange_weak(cursor, value + 1, relaxed)) return value;
        }
    }

    std::optional<Outcome> find_in_pocket(u32 variable, u32 value, u64 budget) {
        const u64 steps = std::min(budget, ~u64{0} / pocket_steps_for_each) * pocket_steps_for_each;
        const Pockets::Finding finding = pockets_.search(variable, value, steps);
        if (finding == Pockets::Finding::impossible) return ++counts_.refuted_in_pockets, Outcome::impossible;
        if (finding == Pockets::Finding::placed &&
            search_.finds_among(pockets_.placement(), variable, value, steps_to_complete))
            return Outcome::found;
        return std::nullopt;
    }

    // The short tries and the long one together keep to the budget.
    Outcome find(u32 variable, u32 value, u64 budget) {
        if (whole_ && budget > shortcuts_.pockets_after) {
            if (const auto outcome = find_in_pocket(variable, value, budget)) return *outcome;
        }
        const bool only_restarts = shortcuts_.gives_up && shortcuts_.ends_with_restarts;
        const u64 steps = shortcuts_.restart_steps,
                  share = only_restarts ? budget - 1 : budget / budget_per_restart_step;
        const u64 restarts = steps && budget ? share / steps : 0;
        for (u64 left = std::min(restarts, most_restarts); left; --left, budget -= steps) {
            const Outcome outcome = search_.find(variable, value, steps, scramble(budget) / 2 + 1);
            if (outcome == Outcome::out_of_steps) continue;
            ++counts_.settled_by_restarts;
            return outcome;
        }
        return search_.find(variable, value, budget);
    }

    void settle(u32 variable, u32 value, u64 budget) {
        switch (find(variable, value, budget)) {
            case Outcome::found:
                ++counts_.matches;
                --failures_ahead_;
                break;
            case Outcome::out_of_steps:
                ++counts_.postponed;
                if (shortcuts_.gives_up) given_up_.push_back(value);
                break;
            case Outcome::impossible:
                ++failures_ahead_;
                search_.dead_ends.push_back({variable, value});
        }
        counts_.refuted += search_.dead_ends.size();
        for (auto dead_end : search_.dead_ends) propagator_.refute(dead_end.variable, dead_end.value);
        search_.dead_ends.clear();
    }

    Search search_;
    Propagator propagator_;
    Pockets pockets_;
    Shortcuts shortcuts_;
    bool whole_ = true;
    Domains* domains_ = nullptr;
    std::int64_t failures_ahead_ = 0;  // By how many the task's refutations outnumber its matches.
    std::vector<u32> given_up_;
    SweepCounts counts_;
};

}  // namespace

SweepCounts sweep(Workers& workers, const Index& index, const std::vector<SweepTask>& tasks, bool induced,
                  Shortcuts shortcuts, bool team_up) {
    std::vector<const SweepTask*> shared;
    for (const SweepTask& task : tasks) {
        Domains& domains = *task.candidate->domains;
        u64 values = 1;
        for (Domain& domain : domains.all()) {
            domain.cursor.store(0, relaxed);
            values += domain.possible_count.load(relaxed);
        }
        domains.shared = team_up && workers.count() > 1 && task.budget >= steps_worth_sharing / values;
        if (domains.shared) shared.push_back(&task);
    }
    PerWorker<SweepCounts> counts(workers);
    std::atomic<std::size_t> next{0};
    workers.run(shared.empty() ? tasks.size() : workers.count(), [&](u32 worker) {
        Sweeper sweeper(index, workers, worker, induced, shortcuts);
        for (std::size_t item; (item = next.fetch_add(1, relaxed)) < tasks.size();) sweeper.work_on(tasks[item]);
        for (const SweepTask* task : shared) sweeper.work_on(*task);
        counts[worker] = sweeper.counts();
    });
    // Domains that need another round cost too much to work out again, so they are kept for the children.
    for (const SweepTask& task : tasks) {
        Domains& domains = *task.candidate->domains;
        domains.disposable = domains.disposable && !(domains.consistent && domains.undecided());
    }
    return counts.sum();
}

}  // namespace grami
