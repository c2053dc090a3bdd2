#include "soundness.hpp"

#include <algorithm>

namespace grami {

bool is_labelling(uint32_t node_count, uint32_t label_count, Codes nodes, Codes codes) {
    if (nodes.size() != codes.size()) return false;
    bool sound = true;
    for (uint64_t row = 0, least = 0; row < nodes.size(); ++row) {
        const uint64_t entry = uint64_t{nodes[row]} << 32 | codes[row];
        sound &= (entry >= least) & (nodes[row] < node_count) & (codes[row] < label_count);
        least = entry + 1;
    }
    return sound;
}

bool are_edges(Codes starts, uint32_t label_count, bool directed, uint64_t pairs, Codes sources, Codes targets,
               Codes codes) {
    if (sources.size() != targets.size() || sources.size() != codes.size()) return false;
    bool sound = true;
    uint64_t before = 0;  // A loop, so the first pair differs from it.
    for (size_t row = 0, next_graph = 1; row < sources.size(); ++row) {
        const uint32_t source = sources[row], target = targets[row];
        while (next_graph < starts.size() && starts[next_graph] <= source) ++next_graph;
        if (next_graph >= starts.size()) return false;
        const uint64_t pair = uint64_t{source} << 32 | target;
        sound &= pair > before || (row && pair == before && codes[row] >= codes[row - 1]);
        sound &= (target >= starts[next_graph - 1]) & (target < starts[next_graph]) & (codes[row] < label_count);
        sound &= directed ? source != target : source < target;
        pairs -= pair != before;
        before = pair;
    }
    return sound && pairs == 0;
}

bool are_offsets(std::span<const uint8_t> text, std::span<const uint64_t> offsets) {
    if (offsets.empty() || offsets.front() || offsets.back() != text.size()) return false;
    auto between_characters = [&](uint64_t offset) { return offset == text.size() || (text[offset] & 0xC0) != 0x80; };
    return std::is_sorted(offsets.begin(), offsets.end()) &&
           std::all_of(offsets.begin(), offsets.end(), between_characters);
}

}  // namespace grami
