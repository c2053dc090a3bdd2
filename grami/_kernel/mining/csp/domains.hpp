// What is known about one pattern's CSP: for each variable, the values still possible and those proven valid.
//
// Knowledge only grows, so work can stop and resume anywhere, and threads can share it without locks.
#pragma once

#include <algorithm>
#include <memory>

#include "mining/csp/witnesses.hpp"
#include "mining/graph/index.hpp"
#include "mining/pattern/shape.hpp"

namespace grami {

// How much must be proven before the search may stop.
enum class Goal : u8 {
    verdict,  // whether the support reaches the threshold
    support,  // the support itself, if it does
    images,   // every valid value of every variable
};

// The domain of one variable, or of all the variables of an orbit.
struct Domain {
    SharedWord *possible, *proven;
    const u32* listed;  // Stands in for `possible` once the proofs are gone, if the values are few.
    u32 word_count;
    u8 variable;  // The lowest that has this domain.
    std::atomic<u32> possible_count, proven_count;
    std::atomic<u32> cursor;  // The next value that a sweep will hand to a thread.

    u64 in_doubt(u32 word) const { return possible[word].load(relaxed) & ~proven[word].load(relaxed); }
};

class Domains {
public:
    // Node consistency: each variable may take the values of its label. Variables of equal `orbit` share a domain.
    Domains(const Index& index, const Shape& shape, const u8* orbit);

    u32 threshold = 1;
    Goal goal = Goal::verdict;
    bool shared = false;      // Whether several threads may be writing.
    bool consistent = false;  // Whether arc consistency has run to its end.
    bool disposable = false;  // Whether the children would lose little without these domains.
    Witnesses witnesses;

    std::span<Domain> all() const { return {domains_, count_}; }
    u32 number_of(u32 variable) const { return numbers_[variable]; }
    Domain& of(u32 variable) const { return domains_[numbers_[variable]]; }

    // The MNI support lies between these two.
    u32 lower_bound() const;
    u32 upper_bound() const { return upper_bound_.load(relaxed); }

    bool infrequent() const { return upper_bound() < threshold; }
    bool undecided() const {
        return !infrequent() && std::ranges::any_of(all(), [&](const Domain& domain) { return wants_proof(domain); });
    }
    // How many proven values the goal needs in this domain.
    u32 proofs_wanted(const Domain& domain) const {
        if (goal == Goal::verdict) return threshold;
        return goal == Goal::support ? upper_bound() : domain.possible_count.load(relaxed);
    }
    bool wants_proof(const Domain& domain) const { return domain.proven_count.load(relaxed) < proofs_wanted(domain); }

    // Returns false if the value was proven already. That is unpredictable, so the common path does not branch on it.
    bool prove(Domain& domain, u32 value) {
        SharedWord& word = domain.proven[value / 64];
        const u64 before = word.load(relaxed);
        const bool fresh = !(before & bit(value));
        if (shared) return fresh && flip(domain.proven, value, true) && add(domain.proven_count, 1);
        word.store(before | bit(value), relaxed);
        domain.proven_count.store(domain.proven_count.load(relaxed) + fresh, relaxed);
        return fresh;
    }
    // Returns false if the value was gone already.
    bool remove(Domain& domain, u32 value);
    // Keeps only the values that `other` has too. Call `recount` when done.
    static void intersect(Domain& domain, const Domain& other);
    // Returns how many values have gone since the last count.
    u64 recount();
    void prove_all();
    // Frees the proofs. What is left is what children inherit: the witnesses, and values
    // that only `intersect` and `exported` may read.
    void forget_proofs();
    bool has_proofs() const { return has_proofs_; }

    // What is known, for `learn` to add to the domains of the same pattern in the same graph.
    std::vector<u64> exported(bool with_witnesses) const;
    void learn(std::span<const u64> words, const Index& index, const Shape& shape);

private:
    // A locked instruction costs as much as an easy search step, so a problem that one thread owns uses none.
    bool flip(SharedWord* words, u32 value, bool on) {
        SharedWord& word = words[value / 64];
        if (shared)
            return on ? !(word.fetch_or(bit(value), relaxed) & bit(value))
                      : word.fetch_and(~bit(value), relaxed) & bit(value);
        word.store(word.load(relaxed) ^ bit(value), relaxed);
        return true;
    }
    u32 add(std::atomic<u32>& count, u32 change) {
        if (shared) return count.fetch_add(change, relaxed) + change;
        count.store(count.load(relaxed) + change, relaxed);
        return count.load(relaxed);
    }

    // Makes blank domains, followed by `word_count` words. Returns the memory of the old ones.
    std::unique_ptr<std::byte[]> allocate(std::size_t word_count);
    SharedWord* first_word() const { return reinterpret_cast<SharedWord*>(domains_ + count_); }

    bool has_proofs_ = true;
    u32 count_ = 0;
    std::atomic<u32> upper_bound_{0};
    PerNode<u8> numbers_{};
    Domain* domains_ = nullptr;
    std::unique_ptr<std::byte[]> memory_;  // The domains, and then their words and lists.
};

}  // namespace grami
