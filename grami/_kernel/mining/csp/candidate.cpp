#include "mining/csp/candidate.hpp"

#include <algorithm>
#include <stdexcept>

namespace grami {

bool removable(const Shape& shape, const PerNode<u64>& around, Edge edge) {
    if (population(around[edge.source]) == 1 || population(around[edge.target]) == 1) return true;
    if (shape.edges.size() < shape.size()) return false;
    auto opposite = [&](Edge other) { return other.source == edge.target && other.target == edge.source; };
    if (std::ranges::any_of(shape.edges, opposite)) return true;
    u64 reached = bit(edge.source), fresh = around[edge.source] & ~bit(edge.target);
    while (fresh && !(fresh & bit(edge.target))) {
        const u32 node = lowest(fresh);
        reached |= bit(node);
        fresh = (fresh | around[node]) & ~reached;
    }
    return fresh != 0;
}

void Candidate::merge_origins(const Candidate& copy) {
    if (this == &copy || shape != copy.shape) throw std::invalid_argument("not another candidate of the same shape");
    for (const Origin& origin : copy.origins) {
        add_origin(origin.parent, origin.extension, origin.added,
                   {copy.positions_of(origin), origin.parent->shape.size()});
    }
}

void Candidate::forget_origins() {
    origins = ArenaVector<Origin>();
    positions = ArenaVector<u8>();
}

// Edges are compared by the orbits of their ends. That can let a candidate through, but never loses one.
bool Candidate::has_every_parent() const {
    PerNode<u64> around;
    shape.neighbours(around);
    auto signature = [&](Edge edge) {
        const auto [low, high] = std::minmax(orbit[edge.source], orbit[edge.target]);
        return Edge{low, high, edge.kind};
    };
    return std::ranges::all_of(shape.edges, [&](Edge edge) {
        const Edge wanted = signature(edge);
        auto adds_it = [&](const Origin& origin) { return signature(origin.added) == wanted; };
        return std::ranges::any_of(origins, adds_it) || !removable(shape, around, edge);
    });
}

// Trees that can take no more nodes are often most of a run's patterns. Their children all close a cycle, and few of
// their matches extend to one, so they keep no witnesses. A child that still has a leaf also has a parent with that
// cycle, whose domains are far tighter.
void Candidate::plan_for_children(const Index& index, std::size_t room, const std::shared_ptr<WitnessMeter>& meter,
                                  u32 max_nodes) {
    const bool last_tree = shape.size() >= max_nodes && shape.edges.size() < shape.size();
    u32 expected = 0;
    for (const Origin& origin : origins) {
        if (origin.parent->domains) expected = std::max(expected, origin.parent->domains->witnesses.count());
    }
    Witnesses& witnesses = domains->witnesses;
    witnesses.allow(last_tree ? 0 : room, expected + expected / 2, meter);
    if (witnesses.has_room() && domains->all().size() < shape.size())
        witnesses.symmetries = automorphisms_of(shape, orbit.data(), twins, index.directed());
    domains->disposable = last_tree && population(shape.leaves()) > 2;
}

u64 Candidate::inherit_domains() {
    for (const Origin& origin : origins) {
        const Candidate& parent = *origin.parent;
        if (!parent.domains) continue;
        for (u32 node = 0; node < parent.shape.size(); ++node) {
            Domains::intersect(domains->of(positions_of(origin)[node]), parent.domains->of(node));
        }
    }
    return domains->recount();
}

}  // namespace grami
