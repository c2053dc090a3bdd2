// What `Prover` does for one match, for a block of them, in domains that no other thread is writing.
#pragma once

#include <algorithm>
#include <ranges>

#include "mining/csp/rivals.hpp"
#include "mining/csp/value_sets.hpp"

namespace grami {

// The domains' counts are always up to date, and their proven values once this is destroyed.
template <class Value, class Set>
class BlockProver {
public:
    // The prover has the candidate attached. `room` is scratch memory, and grows as needed.
    BlockProver(const Prover& prover, MatchBlock<Value>& block, std::vector<SharedWord>& room)
        : prover_(prover), domains_(prover.domains()), block_(block) {
        std::size_t words = 0;
        for (const Domain& domain : domains_.all()) words += domain.word_count;
        for (const Prover::Leaf& leaf : prover.leaves()) words += domains_.of(leaf.anchor).word_count;
        if (words * Set::words_of_room_each > room.size())
            room = std::vector<SharedWord>(words * Set::words_of_room_each);
        SharedWord* next = room.data();
        auto room_for = [&](const Domain& domain) {
            return std::exchange(next, next + domain.word_count * Set::words_of_room_each);
        };
        for (const Domain& domain : domains_.all()) {
            if (!domains_.wants_proof(domain)) continue;
            settled_[domain.variable] = Set::settled(domain, room_for(domain));
            in_use_ |= bit(domain.variable);
        }
        for (const Prover::Leaf& leaf : prover.leaves()) {
            const u32 owner = domains_.of(leaf.variable).variable;
            if (!(in_use_ & ~with_anchors_ & bit(owner))) continue;
            credited_[owner] = Set::empty(domains_.of(leaf.anchor), room_for(domains_.of(leaf.anchor)));
            with_anchors_ |= bit(owner);
        }
    }
    BlockProver(const BlockProver&) = delete;
    ~BlockProver() {
        for (u32 variable : Members{in_use_}) settled_[variable].write_back(domains_.of(variable));
    }

    // Chooses the matches that would prove something. The variable `unplaced` has no values
    // as yet, and is not asked.
    void choose_wanted(u32 unplaced) {
        const u32 count = block_.size;
        u64 wanted[block_size / 64] = {};
        u32 left = count;
        auto ask = [&](u32 variable, u32 asked, const PerNode<Set>& sets) {
            const Domain& domain = domains_.of(variable);
            if (asked == unplaced || left <= count / 8 || !domains_.wants_proof(domain)) return;
            left = count - add_absent(block_.columns[asked], count, sets[domain.variable], wanted);
        };
        for (u32 variable = 0; variable < prover_.variable_count(); ++variable) ask(variable, variable, settled_);
        for (const Prover::Leaf& leaf : prover_.leaves()) ask(leaf.variable, leaf.anchor, credited_);
        // To find out about the last few would cost more than to extend them.
        left <= count / 8 ? block_.chosen.choose_first(count) : block_.chosen.choose_members(wanted);
    }

    // Records the chosen matches. Those that prove something that is wanted are kept as witnesses.
    void prove_chosen() {
        const bool keeps = domains_.witnesses.has_room();
        if (keeps) std::fill_n(useful_, block_size, false);
        for (u32 variable = 0; variable < prover_.variable_count(); ++variable)
            keeps ? prove_column<true>(variable) : prove_column<false>(variable);
        for (const Prover::Leaf& leaf : prover_.leaves()) prove_leaf(leaf);
        if (!keeps) return;
        block_.chosen.keep_if([&](u32 match) { return useful_[match]; });
        domains_.witnesses.add(block_);
    }

private:
    static constexpr u32 options_at_once = 64;

    // Adds the positions of the values that the set lacks. Returns how many positions there are then.
    static u32 add_absent(const Value* values, u32 count, const Set set, u64* positions) {
        u32 total = 0;
        for (u32 first = 0; first < count; first += 64, ++positions) {
            const u32 size = std::min(64u, count - first);
            const Value* next = values + first + size;
            u64 present = 0;
            for (u32 odd = size % 8; odd--;) present = 2 * present + set.contains(*--next);
            for (; next != values + first; next -= 8) {
                u64 eight = 0;
                for (int back = 1; back <= 8; ++back) eight = 2 * eight + set.contains(next[-back]);
                present = present << 8 | eight;
            }
            total += population(*positions |= ~present & ~u64{0} >> (64 - size));
        }
        return total;
    }

    template <bool notes_useful>
    void prove_column(u32 variable) {
        Domain& domain = domains_.of(variable);
        if (!domains_.wants_proof(domain)) return;
        const u32 wanted = domains_.proofs_wanted(domain);
        u32 count = domain.proven_count.load(relaxed);
        const Value* values = block_.columns[variable];
        const Set settled = settled_[domain.variable];
        auto prove = [&, useful = useful_](u32 match) {
            const bool fresh = settled.insert(values[match]);
            count += fresh;
            if constexpr (notes_useful) useful[match] |= fresh;
        };
        std::span<const u16> chosen = block_.chosen.items();
        for (; chosen.size() >= 8 && count < wanted; chosen = chosen.subspan(8)) {
            for (u32 match : chosen.first<8>()) prove(match);
        }
        if (count < wanted) std::ranges::for_each(chosen, prove);
        domain.proven_count.store(count, relaxed);
    }

    // Proves what else the leaf could take, for each value of its anchor that has not had its turn. The anchors' rows
    // are first copied into one list, in pieces of one length.
    void prove_leaf(const Prover::Leaf& leaf) {
        Domain& domain = domains_.of(leaf.variable);
        if (!domains_.wants_proof(domain)) return;
        const Value* anchors = block_.columns[leaf.anchor];
        Selection fresh;
        fresh.choose(block_.chosen.items(), [anchors, credited = credited_[domain.variable]](u32 match) {
            return credited.insert(anchors[match]);
        });
        const Rivals<Value> rivals(prover_, block_, leaf.variable);
        const Relation& relation = *leaf.from_anchor;
        u32 count = 0;
        for (u16 match : fresh.items()) {
            const Row row = relation.row(anchors[match]);
            for (u32 done = 0; done < row.size; done += row_slack) {
                std::memcpy(options_ + count, row.values + done, row_slack * sizeof(u32));
                std::fill_n(owners_ + count, row_slack, match);
                count += std::min(row_slack, row.size - done);
                if (count < options_at_once) continue;
                prove_options(domain, rivals, std::exchange(count, 0));
                if (!domains_.wants_proof(domain)) return;
            }
        }
        prove_options(domain, rivals, count);
    }

    void prove_options(Domain& domain, const Rivals<Value>& rivals, u32 listed) {
        const Set settled = settled_[domain.variable];
        Selection open;
        open.choose(std::views::iota(0u, listed), [&](u32 option) { return !settled.contains(options_[option]); });
        if (rivals.any()) open.keep_if([&](u32 option) { return !rivals.hold(owners_[option], options_[option]); });
        u32 count = 0;
        for (u32 option : open.items()) {
            const bool fresh = settled.insert(options_[option]);
            count += fresh;
            useful_[owners_[option]] |= fresh;
        }
        domain.proven_count.store(domain.proven_count.load(relaxed) + count, relaxed);
    }

    const Prover& prover_;
    Domains& domains_;
    MatchBlock<Value>& block_;
    // Both are by the lowest variable of a domain. `credited_` is as in `Prover`.
    PerNode<Set> settled_, credited_;
    u64 in_use_ = 0, with_anchors_ = 0;
    bool useful_[block_size] = {};
    u32 options_[options_at_once + row_slack];
    u16 owners_[options_at_once + row_slack];  // The match that each option is for.
};

}  // namespace grami
