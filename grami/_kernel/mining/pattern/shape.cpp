#include "mining/pattern/shape.hpp"

#include <algorithm>
#include <tuple>

namespace grami {

bool Shape::operator<(const Shape& other) const {
    if (edges.size() != other.edges.size()) return edges.size() < other.edges.size();
    if (size() != other.size()) return size() < other.size();
    return std::tie(labels, edges) < std::tie(other.labels, other.edges);
}

u64 Shape::hash() const {
    u64 sum = 0;
    for (u32 label : labels) sum = sum * 31 + label;
    for (Edge edge : edges) sum += scramble(edge.key());
    return scramble(sum);
}

void Shape::neighbours(PerNode<u64>& sets) const {
    std::fill_n(sets.begin(), size(), 0);
    for (Edge edge : edges) {
        sets[edge.source] |= bit(edge.target);
        sets[edge.target] |= bit(edge.source);
    }
}

u64 Shape::leaves() const {
    u64 once = 0, twice = 0;
    for (Edge edge : edges) {
        const u64 ends = bit(edge.source) | bit(edge.target);
        twice |= once & ends;
        once |= ends;
    }
    return once & ~twice;
}

}  // namespace grami
