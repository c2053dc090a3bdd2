#include "mining/packing/overlap_split.hpp"

#include "mining/packing/blossom.hpp"
#include "mining/packing/reduction.hpp"

namespace grami {

namespace {

// A component is dense if it has more sets than this for each item.
constexpr u32 dense = 16;

}  // namespace

OverlapSplit::OverlapSplit(const Sets& sets, Poller& poll) {
    auto settle = [&](Sets& part) {
        bool pairs = true;
        for (u32 set = 0; set < part.size() && pairs; ++set) pairs = part[set].size() <= 2;
        if (part.size() == 1)
            ++solved;
        else if (pairs)
            solved += largest_matching(part, poll);
        else
            hard.push_back(std::make_shared<HardComponent>(std::move(part)));
    };
    for (Sets& part : components(sets, poll)) {
        // Reductions find little in a dense component, and cost more than its relaxation.
        if (part.size() == 1 || part.size() > dense * u64{part.item_count}) {
            settle(part);
            continue;
        }
        solved += reduce(part, poll);
        for (Sets& piece : components(part, poll)) settle(piece);
    }
}

}  // namespace grami
