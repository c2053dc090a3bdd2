// Splits the overlap graph of a pattern's occurrences into what can be solved at once, and what cannot.
#pragma once

#include <memory>

#include "mining/packing/hard_component.hpp"

namespace grami {

struct OverlapSplit {
    // Reduces the sets and splits them up. Paths, cycles and matchings are solved at once.
    OverlapSplit(const Sets& sets, Poller& poll);

    u32 solved = 0;  // The largest packing outside the hard components.
    std::vector<std::shared_ptr<HardComponent>> hard;
};

}  // namespace grami
