#include "mining/csp/witness_views.hpp"

#include <algorithm>

namespace grami {

namespace {

constexpr u8 new_node = Extension::new_node;
// A very symmetric parent lies in its child in too many ways to try them all.
constexpr std::size_t most_views = 64;

Edge edge_in_parent(const Index& index, const WitnessView& view) {
    Edge edge{view.sources[view.added.source], view.sources[view.added.target], view.added.kind};
    const bool symmetric = index.link(edge.kind, true) == index.link(edge.kind, false);
    if (symmetric && edge.target < edge.source) std::swap(edge.source, edge.target);
    return edge;
}

// Two views that add the same edge to the same parent differ by a symmetry of the child, and prove the same.
void add_if_new(const Index& index, const WitnessView& view, std::vector<WitnessView>& views) {
    auto is_alike = [&](const WitnessView& known) {
        return known.witnesses == view.witnesses && edge_in_parent(index, known) == edge_in_parent(index, view);
    };
    if (std::ranges::none_of(views, is_alike)) views.push_back(view);
}

WitnessView view_through(const Candidate& child, const Origin& origin) {
    WitnessView view{&origin.parent->domains->witnesses, origin.added, {}};
    view.sources.fill(new_node);
    const u8* positions = child.positions_of(origin);
    for (u8 node = 0; node < origin.parent->shape.size(); ++node) view.sources[positions[node]] = node;
    return view;
}

}  // namespace

// A new leaf mostly finds a node, while a closing edge is mostly missing.
void list_witness_views(const Index& index, const Candidate& child, std::vector<WitnessView>& views) {
    views.clear();
    for (const bool adds_leaf : {true, false}) {
        for (const Origin& origin : child.origins) {
            const Candidate& parent = *origin.parent;
            if (!parent.domains || !parent.domains->witnesses.count()) continue;
            if (origin.added.source != origin.added.target && (parent.shape.size() < child.shape.size()) == adds_leaf)
                add_if_new(index, view_through(child, origin), views);
        }
    }
    for (std::size_t next = 0; next < views.size() && views.size() < most_views; ++next) {
        for (const Automorphism& image : views[next].witnesses->symmetries) {
            WitnessView view = views[next];
            for (u8& source : std::span(view.sources.data(), child.shape.size()))
                source = source == new_node ? source : image[source];
            add_if_new(index, view, views);
        }
    }
}

}  // namespace grami
