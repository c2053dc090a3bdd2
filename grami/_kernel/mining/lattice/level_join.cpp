// A child belongs to the first of its parents, so threads share nothing, and it takes one canonical form.
//
// If P is G with the edge f, then P with a new leaf is also G with that leaf, and then f. So, as in FSG's join, each of
// a pattern's origins leads through a sibling to one more parent of its child. The few children that have no leaf, and
// those of single edges, find their parents by deleting each edge in turn.
#include "mining/lattice/level_join.hpp"

#include "mining/core/poller.hpp"
#include "mining/lattice/candidate_queue.hpp"
#include "mining/lattice/rank_table.hpp"
#include "mining/lattice/sibling_table.hpp"

namespace grami {

namespace {

constexpr u8 new_node = Extension::new_node;
constexpr std::size_t most_sorted = 1000, most_compared = 32;

// The patterns that are joined. A pattern's *rank* is its place among them.
struct Level {
    const Lattice& lattice;
    const std::vector<CandidatePtr>& patterns;
    std::optional<SiblingTable> siblings;
    std::optional<RankTable> ranks;
};

// Origins are freed a level sooner than their candidates, so they are kept apart.
struct Arenas {
    Arena candidates, origins;
};

// Makes the children of one pattern at a time. Each thread has its own.
class ChildMaker {
public:
    ChildMaker(const Level& level, Workers& workers, u32 worker, Arenas& arenas, std::vector<CandidatePtr>& children)
        : level_(level),
          index_(level.lattice.index()),
          poll_(workers, worker, 64),
          arenas_(arenas),
          children_(children) {}

    void add_children(u32 rank) {
        rank_ = rank;
        parent_ = level_.patterns[rank].get();
        const auto before = static_cast<std::ptrdiff_t>(first_child_ = children_.size());
        if (level_.siblings) {
            add_by_siblings();
        } else {
            for (Extension extension : level_.lattice.extensions(*parent_)) add_by_deletion(extension);
        }
        // Two extensions of one parent can give the same child.
        std::sort(children_.begin() + before, children_.end(), earlier);
        auto same = [](const CandidatePtr& a, const CandidatePtr& b) { return a->shape == b->shape; };
        children_.erase(std::unique(children_.begin() + before, children_.end(), same), children_.end());
    }

private:
    // From the parent to one of its own parents, and on to a sibling.
    struct Route {
        const Origin* origin;
        const Family* family;
        const u8* positions;
        PerNode<u8> back;  // A node that the grandparent lacks is, to it, a new node.
        const Sibling* sibling;
    };

    // Tries only the extensions that were frequent on every grandparent.
    void add_by_siblings() {
        routes_.resize(parent_->origins.size());
        for (std::size_t i = 0; i < routes_.size(); ++i) {
            Route& route = routes_[i];
            route.origin = &parent_->origins[i];
            route.family = &level_.siblings->of(*route.origin);
            route.positions = parent_->positions_of(*route.origin);
            route.back.fill(new_node);
            for (u8 node = 0; node < route.family->size; ++node) route.back[route.positions[node]] = node;
        }
        add_leaves();
        const u64 leaves = parent_->shape.leaves();
        if (population(leaves) > 2) return;
        level_.lattice.list_closings(parent_->shape, leaves, closings_);
        if (closings_.empty()) return;
        Fingerprint print(index_, parent_->shape);
        closed_pair_ = {};
        for (Extension extension : closings_) {
            if (may_own(print, extension) && was_frequent_before(extension)) add_by_deletion(extension);
        }
    }

    // Whether fingerprints leave it open that the child's other parents are all frequent, and none comes earlier.
    // Most closing edges fail here, at a fraction of the cost of a canonical form.
    bool may_own(Fingerprint& print, Extension closing) {
        poll_();
        const u32 type = closing.link / 2;
        const Edge added =
            closing.link % 2 ? Edge{closing.other, closing.anchor, type} : Edge{closing.anchor, closing.other, type};
        if (std::pair(closing.anchor, closing.other) != closed_pair_) list_removable(added);
        print.add(added);
        auto passes = [&](Edge edge) { return level_.ranks->may_reach(print.without(edge), rank_); };
        auto passes_closely = [&](Edge edge) {
            print.remove(edge);
            const u64 fine = print.finer(parent_->shape.edges) - print.finer({&edge, 1}) + print.finer({&added, 1});
            print.add(edge);
            return level_.ranks->may_reach_closely(fine, rank_);
        };
        const bool possible = std::ranges::all_of(removable_, passes) &&
                              (!level_.ranks->is_crowded() || std::ranges::all_of(removable_, passes_closely));
        print.remove(added);
        return possible;
    }

    // The parent's edges that the child can lose. They depend only on which two nodes the new edge joins.
    void list_removable(Edge added) {
        closed_pair_ = std::minmax(added.source, added.target);
        (shape_ = parent_->shape).edges.push_back(added);
        PerNode<u64> around;
        shape_.neighbours(around);
        removable_.clear();
        for (Edge edge : parent_->shape.edges) {
            if (removable(shape_, around, edge)) removable_.push_back(edge);
        }
    }

    void add_leaves() {
        if (parent_->shape.size() >= level_.lattice.limits().max_nodes) return;
        for (u8 anchor = 0; anchor < parent_->shape.size(); ++anchor) {
            if (parent_->orbit[anchor] != anchor) continue;
            const Route& guide = routes_[routes_[0].back[anchor] == new_node];
            const u64 first = guide.family->key({0, guide.back[anchor], new_node});
            for (const Sibling& sibling : guide.family->from(first)) {
                if (sibling.key >> 32 != first >> 32) break;
                const Extension extension{sibling.link(), anchor, new_node};
                if (!find_siblings(extension)) continue;
                if (level_.lattice.allows_leaf(parent_->shape, extension)) add_leaf(extension);
            }
        }
    }

    // Whether the child's other parents are all frequent, and this one is the first of those that lack a leaf.
    bool find_siblings(Extension extension) {
        for (Route& route : routes_) {
            route.sibling = nullptr;
            if (route.back[extension.anchor] == new_node) continue;
            route.sibling = route.family->find({extension.link, route.back[extension.anchor], new_node});
            if (!route.sibling) return false;
            if (route.sibling->rank < rank_ && route.origin->extension.other == new_node) return false;
        }
        return true;
    }

    // Whether each grandparent has a frequent child by this edge, which here closes a cycle.
    bool was_frequent_before(Extension here) const {
        return std::ranges::all_of(routes_, [&](const Route& route) {
            Extension there{here.link, route.back[here.anchor], route.back[here.other]};
            if (there.anchor == new_node) there = {index_.opposite(there.link), there.other, new_node};
            return route.family->find(there) != nullptr;
        });
    }

    // Starts on a child, with no origins as yet.
    void start_child(Extension extension) {
        poll_();
        level_.lattice.grow(shape_ = parent_->shape, extension);
        child_ = canonical_form(shape_, index_.directed());
        origins_.clear();
        positions_.clear();
    }

    void add_origin(u32 rank, Extension extension, Edge added, std::span<const u8> positions) {
        if (extension.other < extension.anchor) {
            extension = {index_.opposite(extension.link), extension.other, extension.anchor};
        }
        origins_.push_back({nullptr, extension, added, static_cast<u32>(positions_.size()), rank});
        positions_.insert(positions_.end(), positions.begin(), positions.end());
    }

    void keep_child() {
        const Arena::Use for_child(arenas_.candidates);
        Candidate& child =
            *children_.emplace_back(std::allocate_shared<Candidate>(ArenaAllocator<Candidate>(), child_));
        const Arena::Use for_origins(arenas_.origins);
        child.origins.assign(origins_.begin(), origins_.end());
        child.positions.assign(positions_.begin(), positions_.end());
        for (Origin& origin : child.origins) origin.parent = level_.patterns[origin.parent_rank];
    }

    // Where the grandparent's nodes, and then a new leaf on `anchor`, are in the sibling.
    void embed(const Route& route, u32 link, u8 anchor, PerNode<u8>& places) {
        const Sibling& sibling = *route.sibling;
        const Family& family = *route.family;
        const auto [low, high] = std::minmax(anchor, sibling.anchor);
        const u64 between = (bit(high) - bit(low)) << 1;
        if ((family.twins & between) == between) {
            std::copy_n(sibling.positions, family.size, places.begin());
            std::swap(places[low], places[high]);
            places[family.size] = sibling.fresh;
        } else {
            level_.lattice.grow(shape_ = family.parent->shape, {link, anchor, new_node});
            places = canonical_form(shape_, index_.directed()).position;
        }
    }

    // Makes a child whose siblings `find_siblings` has just found, with an origin through each.
    void add_leaf(Extension extension) {
        start_child(extension);
        const u32 size = parent_->shape.size();
        add_origin(rank_, extension, child_.placed(shape_.edges.back()), {child_.position.data(), size});
        for (const Route& route : routes_) {
            if (!route.sibling) continue;
            PerNode<u8> places, positions;
            embed(route, extension.link, route.back[extension.anchor], places);
            const u32 shared = route.family->size;
            for (u32 node = 0; node < shared; ++node) positions[places[node]] = child_.position[route.positions[node]];
            positions[places[shared]] = child_.position[size];
            Extension last = route.origin->extension;
            last.anchor = places[last.anchor];
            if (last.other != new_node) last.other = places[last.other];
            add_origin(route.sibling->rank, last, child_.placed(route.origin->added), {positions.data(), shared + 1});
        }
        keep_child();
    }

    // Makes a child, and keeps it if each edge that it can lose leads to a frequent pattern.
    void add_by_deletion(Extension extension) {
        start_child(extension);
        const Shape& whole = child_.shape;
        // A symmetric parent makes the same child many times, and mostly soon after one another.
        const auto made = std::span(children_).subspan(first_child_);
        auto is_same = [&](const CandidatePtr& known) { return known->shape == whole; };
        if (std::ranges::any_of(made.last(std::min(made.size(), most_compared)), is_same)) return;
        PerNode<u64> around;
        whole.neighbours(around);
        const u64 leaves = whole.leaves();
        for (Edge edge : whole.edges) {
            if (removable(whole, around, edge) && !add_origin_without(edge, leaves)) return;
        }
        keep_child();
    }

    // Returns false if the child without this edge is not frequent, or comes before the parent.
    bool add_origin_without(Edge edge, u64 leaves) {
        poll_();
        const u8 leaf = leaves & bit(edge.source) ? edge.source : leaves & bit(edge.target) ? edge.target : new_node;
        auto lowered = [&](u8 node) { return static_cast<u8>(node - (node > leaf)); };
        shape_ = child_.shape;
        std::erase(shape_.edges, edge);
        if (leaf != new_node) shape_.labels.erase(shape_.labels.begin() + leaf);
        for (Edge& kept : shape_.edges) kept = {lowered(kept.source), lowered(kept.target), kept.kind};
        const CanonicalForm& form = canonical_form(shape_, index_.directed());
        const std::optional<u32> rank = level_.ranks->find(form.shape);
        if (!rank || *rank < rank_) return false;
        PerNode<u8> positions;
        for (u8 node = 0; node < child_.shape.size(); ++node) {
            if (node != leaf) positions[form.position[lowered(node)]] = node;
        }
        const bool turned = leaf == edge.source;
        const u8 anchor = form.position[lowered(turned ? edge.target : edge.source)];
        const Extension extension{index_.link(edge.kind, turned), anchor,
                                  leaf == new_node ? form.position[edge.target] : new_node};
        // A symmetric type has one link, which leads from the source of the edge that it adds.
        if (turned && extension.link % 2 == 0) std::swap(edge.source, edge.target);
        add_origin(*rank, extension, edge, {positions.data(), shape_.size()});
        return true;
    }

    const Level& level_;
    const Index& index_;
    Poller poll_;
    u32 rank_ = 0;
    std::size_t first_child_ = 0;  // Where the children of this parent start.
    Arenas& arenas_;
    std::vector<CandidatePtr>& children_;
    const Candidate* parent_ = nullptr;
    std::vector<Route> routes_;
    std::vector<Extension> closings_;
    std::pair<u8, u8> closed_pair_;
    std::vector<Edge> removable_;
    Shape shape_;
    CanonicalForm child_{};
    std::vector<Origin> origins_;  // The child's, with only the ranks of their parents.
    std::vector<u8> positions_;
};

}  // namespace

std::vector<CandidatePtr> join_level(const Lattice& lattice, Workers& workers,
                                     const std::vector<CandidatePtr>& patterns) {
    Level level{lattice, patterns, std::nullopt, std::nullopt};
    auto is_joined = [](const CandidatePtr& one) {
        return !one->origins.empty() && one->origins[0].parent_rank != Origin::no_rank;
    };
    if (!patterns.empty() && std::ranges::all_of(patterns, is_joined)) level.siblings.emplace(workers, patterns);
    // With siblings, only children without leaves look their parents up, and those have at most two.
    if (!level.siblings || lattice.limits().cycles) {
        level.ranks.emplace(workers, lattice.index(), patterns, level.siblings ? 2 : most_nodes);
    }
    CandidateLists lists;
    PerWorker<Arenas> arenas(workers);
    const std::size_t share = patterns.size() / CandidateLists::count + 1;
    workers.for_each(CandidateLists::count, [&](u32 worker, std::size_t list) {
        ChildMaker maker(level, workers, worker, arenas[worker], lists[list]);
        for (std::size_t rank = list * share; rank < std::min(patterns.size(), (list + 1) * share); ++rank) {
            if (rank % 64 == 0) workers.poll(worker);
            maker.add_children(static_cast<u32>(rank));
        }
    });
    workers.for_each(patterns.size(), [&](u32, std::size_t rank) { patterns[rank]->forget_origins(); });
    std::vector<CandidatePtr> children = lists.take();
    if (children.size() <= most_sorted) std::ranges::sort(children, earlier);
    return children;
}

}  // namespace grami
