#include "mining/nulls/swap_chain.hpp"

#include <algorithm>
#include <array>

#include "mining/nulls/pair_set.hpp"
#include "mining/nulls/random.hpp"

namespace grami {

namespace {

// A step offers to move two ties, and a draw is two runs from the real graph, so each tie gets about twenty offers.
// Three times as many did not change the mean number of triangles, in graphs with hubs and dense communities.
constexpr u64 steps_per_tie = 5;
// In a small dense graph most moves are refused, and steps cost little.
constexpr u64 further_steps = 2000;
constexpr u32 steps_per_turn = 8, steps_per_round = 16;
// A bit for every pair of nodes is worth clearing for each draw if it takes no more words than these.
constexpr std::size_t most_words = 1 << 21, most_words_per_tie = 64;

template <class Pairs>
class Chain {
public:
    Chain(std::span<Tie> ties, std::span<const TieGroup> groups, std::span<const u32> group_of, u64 seed, Pairs none)
        : ties_(ties),
          groups_(groups),
          group_of_(group_of),
          count_(static_cast<u32>(ties.size())),
          steps_per_deal_(std::clamp(count_ / 16, 2u, 256u)),
          joined_(std::move(none)),
          random_(seed) {
        for (Tie tie : ties) joined_.insert(tie.first, tie.second);
    }

    // Most of a step's time would go in waiting for memory. Which ties it picks does not depend on the state, so a
    // round picks for all its steps first, and asks for what they will read.
    void run_round() {
        std::array<Move, steps_per_round> moves;
        for (Move& move : moves) move = pick();
        for (const Move& move : moves) {
            const Tie one = ties_[move.one], other = turned_if(move.turns_other, ties_[move.other]);
            for (u32 first : {one.first, other.first}) {
                for (u32 second : {one.second, other.second}) joined_.expect(first, second);
            }
        }
        for (const Move& move : moves) make(move);
    }

private:
    enum class Kind : u8 { swap, turn_triangle, deal };
    struct Move {
        u32 one, other;
        Kind kind;
        bool turns_other;
    };

    // It has no branch, since none could be predicted.
    static Tie turned_if(bool turns, Tie tie) {
        const u32 difference = (tie.first ^ tie.second) * turns;
        return {tie.first ^ difference, tie.second ^ difference};
    }

    Move pick() {
        const u32 one = random_.below(count_);
        const TieGroup& group = groups_[groups_.size() > 1 ? group_of_[one] : 0];
        const u32 other = group.begin + random_.below(group.end - group.begin);
        prefetch(&ties_[one]), prefetch(&ties_[other]);
        // One number holds three independent choices.
        const u32 choice = random_.below(2 * steps_per_turn * steps_per_deal_);
        const bool deals = choice < 2 * steps_per_turn, turns = group.forms_cycles && choice / 2 % steps_per_turn == 0;
        return {one, other,
                deals   ? Kind::deal
                : turns ? Kind::turn_triangle
                        : Kind::swap,
                (group.symmetric & choice) != 0};
    }

    void make(const Move& move) {
        if (move.kind == Kind::deal) return deal_anew();
        if (move.kind == Kind::turn_triangle) return turn_triangle(ties_[move.one], groups_[group_of_[move.one]]);
        ties_[move.other] = turned_if(move.turns_other, ties_[move.other]);
        swap_ends(ties_[move.one], ties_[move.other]);
    }

    bool is_free(u32 one, u32 other) const { return one != other && !joined_.contains(one, other); }

    // a-b and c-d become a-d and c-b.
    void swap_ends(Tie& one, Tie& other) {
        if (!is_free(one.first, other.second) || !is_free(other.first, one.second)) return;
        for (Tie tie : {one, other}) joined_.erase(tie.first, tie.second);
        std::swap(one.second, other.second);
        for (Tie tie : {one, other}) joined_.insert(tie.first, tie.second);
    }

    auto ties_from(u32 node, const TieGroup& group) const {
        return std::ranges::equal_range(ties_.subspan(group.begin, group.end - group.begin), node, {}, &Tie::first);
    }

    // a->b->c->a becomes a->c->b->a, which no series of swaps can do. The chance of picking a triangle depends only
    // on its nodes' degrees, so it is the same both ways round.
    void turn_triangle(Tie& ab, const TieGroup& group) {
        const auto from_b = ties_from(ab.second, group);
        if (from_b.empty()) return;
        Tie& bc = from_b[random_.below(static_cast<u32>(from_b.size()))];
        if (is_free(bc.second, ab.first)) return;
        const auto from_c = ties_from(bc.second, group);
        const auto ca = std::ranges::find(from_c, ab.first, &Tie::second);
        if (ca == from_c.end()) return;
        ab.second = ca->first, bc.second = ab.first, ca->second = bc.first;
    }

    // Takes up some ties, and deals their ends out again within each group. Ties of different groups can block each
    // other's swaps for good. This move can take up all of them at once, so no graph is out of the chain's reach.
    void deal_anew() {
        hand_.clear();
        while (hand_.size() < 3 || !random_.one_in(5)) hand_.push_back(random_.below(count_));
        std::ranges::sort(hand_);
        hand_.erase(std::unique(hand_.begin(), hand_.end()), hand_.end());
        dealt_.clear();
        for (u32 tie : hand_) dealt_.push_back(ties_[tie]);
        for (u32 begin = 0, end = 0; begin < hand_.size(); begin = end) {
            const TieGroup& group = groups_[group_of_[hand_[begin]]];
            while (end < hand_.size() && hand_[end] < group.end) ++end;
            const u32 size = end - begin;
            random_.shuffle(group.symmetric ? 2 * size : size, [&](u32 place) -> u32& {
                return place < size ? dealt_[begin + place].second : dealt_[begin + place - size].first;
            });
        }
        replace_hand_if_simple();
    }

    void replace_hand_if_simple() {
        for (u32 tie : hand_) joined_.erase(ties_[tie].first, ties_[tie].second);
        std::size_t placed = 0;
        for (; placed < dealt_.size() && is_free(dealt_[placed].first, dealt_[placed].second); ++placed) {
            joined_.insert(dealt_[placed].first, dealt_[placed].second);
        }
        if (placed == dealt_.size()) {
            for (std::size_t place = 0; place < placed; ++place) ties_[hand_[place]] = dealt_[place];
            return;
        }
        while (placed--) joined_.erase(dealt_[placed].first, dealt_[placed].second);
        for (u32 tie : hand_) joined_.insert(ties_[tie].first, ties_[tie].second);
    }

    std::span<Tie> ties_;
    std::span<const TieGroup> groups_;
    std::span<const u32> group_of_;
    u32 count_, steps_per_deal_;
    Pairs joined_;
    Random random_;
    std::vector<u32> hand_;
    std::vector<Tie> dealt_;
};

}  // namespace

void run_swap_chain(std::span<Tie> ties, std::span<const TieGroup> groups, std::span<const u32> group_of, u64 seed,
                    Poller& poll) {
    if (ties.empty()) return;
    auto run = [&](auto none) {
        Chain chain(ties, groups, group_of, seed, std::move(none));
        for (u64 rounds = (steps_per_tie * ties.size() + further_steps) / steps_per_round; rounds; --rounds) {
            poll(steps_per_round);
            chain.run_round();
        }
    };
    u32 node_count = 0;
    for (Tie tie : ties) node_count = std::max({node_count, tie.first + 1, tie.second + 1});
    const bool bits_pay =
        PairBits::words_for_nodes(node_count) <= std::min(most_words, most_words_per_tie * ties.size());
    bits_pay ? run(PairBits(node_count)) : run(PairSet(ties.size()));
}

}  // namespace grami
