#include "mining/lattice/unique_children.hpp"

#include <algorithm>
#include <tuple>

namespace grami {

namespace {

// The edges that a shape may have grown by, as positions in `shape.edges`. It depends on the shape up to isomorphism.
//
// Leaves rank first, so that a cycle is closed only where it leaves none, which is rare. Common types rank next: the
// rare ones are then in the parent, whose domains are small and which is often infrequent itself.
void rank_edges(const Index& index, const Shape& shape, std::vector<u32>& best) {
    PerNode<u32> degrees;
    std::fill_n(degrees.begin(), shape.size(), 0);
    for (Edge edge : shape.edges) ++degrees[edge.source], ++degrees[edge.target];
    const bool has_leaf = std::count(degrees.begin(), degrees.begin() + shape.size(), 1u) > 0;
    PerNode<u64> around;
    if (!has_leaf) shape.neighbours(around);
    best.clear();
    std::tuple<u32, u32, u32> highest;
    for (u32 number = 0; number < shape.edges.size(); ++number) {
        const Edge edge = shape.edges[number];
        const auto [low, high] = std::minmax(degrees[edge.source], degrees[edge.target]);
        if (has_leaf && low > 1) continue;
        const u32 link = index.link(edge.kind, degrees[edge.target] > degrees[edge.source]);
        const std::tuple rank(index.types()[edge.kind].support, link, low + high);
        if (rank < highest || (!has_leaf && !removable(shape, around, edge))) continue;
        if (highest < rank) best.clear();
        highest = rank;
        best.push_back(number);
    }
}

}  // namespace

DuplicateCounts& DuplicateCounts::operator+=(const DuplicateCounts& other) {
    generated += other.generated, look_ups += other.look_ups;
    isomorphism_tests += other.isomorphism_tests, duplicates += other.duplicates;
    return *this;
}

// One parent on the way to its children. One thread works on it at a time.
class UniqueChildren::Parent {
public:
    Parent(const Lattice& lattice, CandidatePtr candidate)
        : pattern(std::move(candidate)), index_(lattice.index()), lattice_(lattice) {}

    // Lists the extensions that have not failed on the generating parent, and add an edge of the highest rank.
    void propose(const UniqueChildren* previous) {
        proposed_ = lattice_.extensions(*pattern);
        if (previous) drop_failed(*previous);
        pattern->forget_origins();
        counts.generated = proposed_.size();
        std::erase_if(proposed_, [&](Extension extension) {
            rank_edges(index_, grown(extension), best_);
            return best_.back() != pattern->shape.edges.size();
        });
        counts.look_ups = proposed_.size();
    }

    void hash(const Repository& repository) {
        for (Extension extension : proposed_) hashes_.push_back(repository.hash(grown(extension)));
    }

    void look_up(Repository& repository) {
        std::vector<Extension> fresh;
        for (std::size_t number = 0; number < proposed_.size(); ++number) {
            if (repository.insert(grown(proposed_[number]), hashes_[number])) fresh.push_back(proposed_[number]);
        }
        proposed_ = std::move(fresh);
    }

    // With `filter`, the canonical form drops the duplicates. Otherwise the repository has done so.
    void make_children(bool filter, Workers& workers, u32 worker) {
        for (Extension extension : proposed_) {
            workers.poll(worker);
            const CanonicalForm& form = canonical_form(grown(extension), index_.directed());
            auto child = std::make_shared<Candidate>(form);
            const Edge added = form.placed(shape_.edges.back());
            child->add_origin(pattern, extension, added, {form.position.data(), pattern->shape.size()});
            counts.isomorphism_tests += filter;
            if (filter && (is_repeat(*child, extension) || !generates(*child, added))) continue;
            failed.push_back(extension.key());
            children.push_back(std::move(child));
        }
        std::ranges::sort(failed);
        counts.duplicates = counts.look_ups - children.size();
    }

    CandidatePtr pattern;
    std::vector<CandidatePtr> children;
    std::vector<u64> failed;
    DuplicateCounts counts;

private:
    const Shape& grown(Extension extension) {
        lattice_.grow(shape_ = pattern->shape, extension);
        return shape_;
    }

    // Takes out the extensions that failed on the generating parent, and notes them as failed here too.
    void drop_failed(const UniqueChildren& previous) {
        const Origin& origin = pattern->origins.at(0);
        const std::vector<u64>& known = previous.failed_.at(origin.parent);
        std::array<u8, 256> back;
        back.fill(Extension::new_node);
        for (u8 node = 0; node < origin.parent->shape.size(); ++node) back[pattern->positions_of(origin)[node]] = node;
        std::erase_if(proposed_, [&](Extension here) {
            Extension there{here.link, back[here.anchor], back[here.other]};
            if (there.anchor == there.other) return false;
            if (there.other < there.anchor) there = {index_.opposite(there.link), there.other, there.anchor};
            if (there.other == Extension::new_node) there.anchor = origin.parent->orbit[there.anchor];
            if (!std::ranges::binary_search(known, there.key())) return false;
            failed.push_back(here.key());
            return true;
        });
    }

    // Two leaves from different orbits can give one child too, but then `generates` accepts only one of them.
    bool is_repeat(const Candidate& child, Extension extension) const {
        if (extension.other == Extension::new_node) return false;
        return std::ranges::any_of(children, [&](const CandidatePtr& other) { return other->shape == child.shape; });
    }

    // The generating parent is the child without the last of its highest-ranking edges, in canonical order.
    bool generates(const Candidate& child, Edge added) {
        rank_edges(index_, child.shape, best_);
        const Edge last = child.shape.edges[best_.back()];
        auto orbits = [&](Edge edge) { return bit(child.orbit[edge.source]) | bit(child.orbit[edge.target]); };
        if (orbits(last) != orbits(added)) return false;
        // A leaf's orbit settles the orbit of its edge. The orbits of the ends of an edge in a cycle do not.
        if (best_.size() == 1 || child.shape.size() > pattern->shape.size()) return true;
        shape_ = child.shape;
        shape_.edges.erase(shape_.edges.begin() + best_.back());
        ++counts.isomorphism_tests;
        return canonical_form(shape_, index_.directed()).shape == pattern->shape;
    }

    const Index& index_;
    const Lattice& lattice_;
    std::vector<Extension> proposed_;
    std::vector<u64> hashes_;
    std::vector<u32> best_;
    Shape shape_;
};

UniqueChildren::UniqueChildren(Workers& workers, const Lattice& lattice, const std::vector<CandidatePtr>& patterns,
                               const UniqueChildren* previous, Repository* repository) {
    std::vector<Parent> parents;
    for (const CandidatePtr& pattern : patterns) parents.emplace_back(lattice, pattern);
    workers.for_each(parents.size(), [&](u32 worker, std::size_t item) {
        parents[item].propose(previous);
        repository ? parents[item].hash(*repository) : parents[item].make_children(true, workers, worker);
    });
    if (repository) {
        // In order and on one thread, so that which parent gets a child does not depend on timing.
        const u64 tests_before = repository->isomorphism_tests;
        for (Parent& parent : parents) parent.look_up(*repository);
        counts.isomorphism_tests = repository->isomorphism_tests - tests_before;
        auto make_children = [&](u32 worker, std::size_t item) { parents[item].make_children(false, workers, worker); };
        workers.for_each(parents.size(), make_children);
    }
    for (Parent& parent : parents) {
        counts += parent.counts;
        std::ranges::move(parent.children, std::back_inserter(children));
        failed_[parent.pattern] = std::move(parent.failed);
    }
}

void UniqueChildren::keep(const std::vector<Candidate*>& frequent) {
    for (const Candidate* child : frequent) {
        const Origin& origin = child->origins.at(0);
        std::erase(failed_.at(origin.parent), origin.extension.key());
    }
}

}  // namespace grami
