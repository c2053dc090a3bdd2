#include "mining/pattern/automorphisms.hpp"

#include <algorithm>
#include <numeric>
#include <span>

namespace grami {

namespace {

// The canonical positions once `node` has a label of its own. Two nodes of one orbit give the same canonical shape.
PerNode<u8> positions_with_marked(Shape shape, u32 node, bool directed) {
    shape.labels[node] = shape.labels.back() + 1;
    return canonical_form(shape, directed).position;
}

Automorphism mapping(const Shape& shape, u32 from, u32 to, bool directed) {
    const PerNode<u8> before = positions_with_marked(shape, from, directed),
                      after = positions_with_marked(shape, to, directed);
    Automorphism back, image{};
    for (u8 node = 0; node < shape.size(); ++node) back[after[node]] = node;
    for (u32 node = 0; node < shape.size(); ++node) image[node] = back[before[node]];
    return image;
}

}  // namespace

std::vector<Automorphism> automorphisms_of(const Shape& shape, const u8* orbit, u64 twins, bool directed) {
    std::vector<Automorphism> found;
    PerNode<u8> reached;  // The lowest node that the automorphisms so far can take each node to.
    std::iota(reached.begin(), reached.end(), u8{0});
    const auto nodes = std::span(reached.data(), shape.size());
    auto add = [&](const Automorphism& image) {
        found.push_back(image);
        for (u32 node = 0; node < shape.size(); ++node) {
            const u8 one = reached[node], other = reached[image[node]];
            if (one != other) std::ranges::replace(nodes, std::max(one, other), std::min(one, other));
        }
    };
    for (u32 node : Members{twins}) {
        Automorphism swap;
        std::iota(swap.begin(), swap.end(), u8{0});
        std::swap(swap[node - 1], swap[node]);
        add(swap);
    }
    for (u32 node = 0; node < shape.size(); ++node) {
        if (reached[node] != orbit[node]) add(mapping(shape, orbit[node], node, directed));
    }
    return found;
}

}  // namespace grami
