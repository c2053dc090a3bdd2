#include "mining/csp/bicliques.hpp"

#include <algorithm>
#include <limits>

#include "mining/core/poller.hpp"
#include "mining/csp/prover.hpp"
#include "mining/graph/intersect.hpp"

namespace grami {

namespace {

// This many paths take a few milliseconds, and so are worth the locked instructions that sharing them needs.
constexpr u64 paths_worth_sharing = 1 << 21;
constexpr u32 values_at_once = 16;

struct Biclique {
    Candidate* candidate;
    u32 near, far;          // The poles.
    u64 middles;            // The other variables.
    u32 from_near, to_far;  // The links from `near` to a middle, and on from there.
};

std::optional<Biclique> biclique_between(const Index& index, Candidate& candidate, u32 near, u32 far) {
    const Shape& shape = candidate.shape;
    constexpr u32 unknown = ~0u;
    Biclique found{&candidate, near, far, all_nodes(shape.size()) & ~bit(near) & ~bit(far), unknown, unknown};
    for (Edge edge : shape.edges) {
        const bool at_near = edge.source == near || edge.target == near;
        const u32 link = index.link(edge.kind, at_near ? edge.target == near : edge.source == far);
        u32& known = at_near ? found.from_near : found.to_far;
        if (known != unknown && known != link) return std::nullopt;
        known = link;
    }
    return found;
}

// With two edges for each middle, and each middle joined to both poles, there is no other edge. The middles must share
// a domain, as they do unless automorphisms are switched off.
std::optional<Biclique> as_biclique(const Index& index, Candidate& candidate) {
    const Shape& shape = candidate.shape;
    if (shape.size() < 4 || shape.edges.size() != 2 * (shape.size() - 2)) return std::nullopt;
    if (!candidate.domains || !candidate.domains->has_proofs()) return std::nullopt;
    PerNode<u64> around;
    shape.neighbours(around);
    for (u32 near = 0; near < shape.size(); ++near) {
        const u64 others = all_nodes(shape.size()) & ~around[near] & ~bit(near);
        if (population(others) != 1 || around[lowest(others)] != around[near]) continue;
        const u32 first = candidate.domains->number_of(lowest(around[near]));
        bool share_a_domain = true;
        for (u32 middle : Members{around[near]}) share_a_domain &= candidate.domains->number_of(middle) == first;
        if (!share_a_domain) continue;
        if (const auto found = biclique_between(index, candidate, near, lowest(others))) return found;
    }
    return std::nullopt;
}

// If the poles share a domain, a path is read only from its higher end.
bool is_symmetric(const Biclique& biclique) {
    const Domains& domains = *biclique.candidate->domains;
    return domains.number_of(biclique.near) == domains.number_of(biclique.far);
}

u64 count_paths(const Index& index, const Biclique& biclique) {
    const Relation &to_near = index.relation(index.opposite(biclique.from_near)),
                   &to_far = index.relation(biclique.to_far);
    const Domain& middle = biclique.candidate->domains->of(lowest(biclique.middles));
    u64 paths = 0;
    for (u32 word = 0; word < middle.word_count; ++word) {
        for (u32 offset : Members{middle.possible[word].load(relaxed)})
            paths += u64{to_near.row(64 * word + offset).size} * to_far.row(64 * word + offset).size;
    }
    return is_symmetric(biclique) ? paths / 2 : paths;
}

u64 proofs_lacking(const Domains& domains) {
    u64 lacking = 0;
    for (const Domain& domain : domains.all()) {
        if (domains.wants_proof(domain)) lacking += domains.proofs_wanted(domain) - domain.proven_count.load(relaxed);
    }
    return lacking;
}

// For one value of the near pole at a time, counts the paths to each value of the far one. Each thread has its own.
class PathCounter {
public:
    PathCounter(const Index& index, const Biclique& biclique, Workers& workers, u32 worker)
        : biclique_(biclique),
          domains_(*biclique.candidate->domains),
          near_(domains_.of(biclique.near)),
          far_(domains_.of(biclique.far)),
          middle_(domains_.of(lowest(biclique.middles))),
          from_near_(index.relation(biclique.from_near)),
          from_far_(index.relation(index.opposite(biclique.to_far))),
          to_far_(index.relation(biclique.to_far)),
          needed_(static_cast<u16>(population(biclique.middles))),
          prover_(index, false),
          poll_(workers, worker),
          counts_(std::size_t{far_.word_count} * 64),
          common_(from_near_.longest_row() + intersection_slack) {
        prover_.attach(biclique.candidate->shape, domains_);
    }

    // Takes values until none is left or the goal is reached. Hubs come first, since they prove the most.
    void work() {
        const u32 end = near_.word_count * 64;
        for (u32 taken; domains_.undecided() && (taken = near_.cursor.fetch_add(values_at_once, relaxed)) < end;) {
            for (u32 value = end - taken; value-- > end - taken - values_at_once;) {
                if (has(near_.possible, value)) prove_around(value);
            }
        }
    }

private:
    void prove_around(u32 value) {
        const Row middles = from_near_.row(value);
        if (middles.size < needed_) return;
        count_from(value, middles);
        if (partners_.empty()) return;
        for (u32 partner : partners_) {
            if (!has(far_.proven, partner) || !has(near_.proven, value)) prove_pair(value, partner);
        }
        for (u32 middle : middles) {
            if (!has(middle_.possible, middle) || is_proven_middle(middle)) continue;
            for (u32 partner : ends_beyond(middle, value)) {
                if (counts_[partner] != floor_ + needed_ || is_same_node(value, partner)) continue;
                prove_pair(value, partner);
                break;
            }
        }
    }

    std::span<const u32> ends_beyond(u32 middle, u32 value) const {
        const Row row = to_far_.row(middle);
        return {row.begin(), &near_ == &far_ ? std::ranges::lower_bound(row, value) : row.end()};
    }

    // Lists the far values that have enough paths. A count stops there, and one below the floor is 0.
    void count_from(u32 value, Row middles) {
        if (floor_ > std::numeric_limits<u16>::max() - 2 * most_nodes) std::ranges::fill(counts_, floor_ = 0);
        const u16 floor = floor_ += needed_, enough = floor + needed_;
        u16* const counts = counts_.data();
        partners_.clear();
        for (u32 middle : middles) prefetch(to_far_.row(middle).values);
        for (u32 middle : middles) {
            if (!has(middle_.possible, middle)) continue;
            const std::span<const u32> ends = ends_beyond(middle, value);
            poll_(1 + ends.size());
            for (u32 partner : ends) {
                const u16 count = std::max(counts[partner], floor) + 1;
                if (count > enough) continue;
                counts[partner] = count;
                if (count == enough && !is_same_node(value, partner)) partners_.push_back(partner);
            }
        }
    }

    bool is_same_node(u32 value, u32 partner) const {
        return prover_.nodes_of(biclique_.near)[value] == prover_.nodes_of(biclique_.far)[partner];
    }
    bool is_proven_middle(u32 middle) const { return has(middle_.proven, middle); }

    // Every common neighbour is valid. They are proven as matches, which the candidate can keep as witnesses.
    void prove_pair(u32 value, u32 partner) {
        const u32 size = intersect(from_near_.row(value), from_far_.row(partner), common_.data());
        poll_(size);
        PerNode<u32> match;
        match[biclique_.near] = value, match[biclique_.far] = partner;
        u32 left = size;
        for (u32 variable : Members{biclique_.middles}) match[variable] = common_[--left];
        prover_.prove(match.data());
        for (u32 middle : std::span(common_.data(), left)) {
            if (is_proven_middle(middle)) continue;
            match[lowest(biclique_.middles)] = middle;
            prover_.prove(match.data());
        }
    }

    const Biclique& biclique_;
    Domains& domains_;
    Domain &near_, &far_, &middle_;
    const Relation &from_near_, &from_far_, &to_far_;
    const u16 needed_;
    Prover prover_;
    Poller poll_;
    u16 floor_ = 0;
    std::vector<u16> counts_;
    std::vector<u32> partners_, common_;
};

// Once every pair has been counted, a value without a proof has no match.
void drop_unproven(Domains& domains) {
    if (!domains.undecided()) return;
    for (Domain& domain : domains.all()) {
        for (u32 word = 0; word < domain.word_count; ++word)
            domain.possible[word].store(domain.proven[word].load(relaxed), relaxed);
    }
    domains.recount();
}

}  // namespace

u64 settle_bicliques(Workers& workers, const Index& index, std::span<Candidate* const> batch, u64 paths_for_each_proof,
                     bool team_up) {
    std::vector<Biclique> found;
    for (Candidate* candidate : batch) {
        if (const auto biclique = as_biclique(index, *candidate)) found.push_back(*biclique);
    }
    std::vector<u8> waits(found.size());
    PerWorker<u64> settled(workers);
    workers.for_each(found.size(), [&](u32 worker, std::size_t item) {
        Biclique& biclique = found[item];
        Domains& domains = *biclique.candidate->domains;
        const u64 paths = count_paths(index, biclique);
        if (!domains.undecided() || paths / paths_for_each_proof > proofs_lacking(domains)) return;
        ++settled[worker];
        domains.of(biclique.near).cursor.store(0, relaxed);
        domains.shared = team_up && workers.count() > 1 && paths >= paths_worth_sharing;
        if ((waits[item] = domains.shared)) return;
        PathCounter(index, biclique, workers, worker).work();
        drop_unproven(domains);
    });
    for (std::size_t item = 0; item < found.size(); ++item) {
        if (!waits[item]) continue;
        workers.run(workers.count(), [&](u32 worker) { PathCounter(index, found[item], workers, worker).work(); });
        drop_unproven(*found[item].candidate->domains);
    }
    return settled.sum();
}

}  // namespace grami
