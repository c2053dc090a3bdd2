#include "mining/lattice/synonyms.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <unordered_map>

#include "mining/core/poller.hpp"

namespace grami {

namespace {

u64 hash_of_pairs(const Index& index, u32 link, Poller& poll) {
    const Relation& relation = index.relation(link);
    u64 sum = 0;
    for (u32 value = 0; value < index.label_size(index.near_label(link)); ++value, poll()) {
        for (u32 neighbour : relation.row(value)) sum += scramble((u64{value} << 32 | neighbour) + 1);
    }
    return sum;
}

bool have_same_pairs(const Index& index, u32 one, u32 other, Poller& poll) {
    const Relation &first = index.relation(one), &second = index.relation(other);
    for (u32 value = 0; value < index.label_size(index.near_label(one)); ++value, poll()) {
        if (!std::ranges::equal(first.row(value), second.row(value))) return false;
    }
    return true;
}

}  // namespace

// Only links with the same labels at their ends and as many edges are read at all, so most graphs pay nothing.
Synonyms::Synonyms(const Index& index, const std::vector<u32>& types, Workers& workers) : index_(index) {
    std::map<std::tuple<u32, u32, u32>, std::vector<u32>> alike;
    for (u32 type : types) {
        const u32 edges = index.types().at(type).edge_count;
        for (u32 link = 2 * type; link <= index.link(type, true); ++link) {
            alike[{index.near_label(link), index.far_label(link), edges}].push_back(link);
        }
    }
    workers.run(1, [&](u32 worker) {
        Poller poll(workers, worker);
        for (auto& [key, links] : alike) {
            if (links.size() == 1) continue;
            std::ranges::sort(links);
            std::unordered_multimap<u64, u32> standards;
            for (u32 link : links) {
                const u64 hash = hash_of_pairs(index, link, poll);
                auto [known, end] = standards.equal_range(hash);
                while (known != end && !have_same_pairs(index, known->second, link, poll)) ++known;
                if (known == end) {
                    standards.emplace(hash, link);
                    continue;
                }
                standard_links_.resize(2 * index.types().size(), no_link);
                standard_links_[link] = standard_links_[known->second] = known->second;
            }
        }
    });
}

// Sets `standard` to the shape with the lowest of each edge's synonyms. Returns whether any edge has a synonym.
bool Synonyms::rewrite(const Shape& shape, Shape& standard) const {
    standard.labels = shape.labels;
    standard.edges.clear();
    bool has_synonym = false;
    for (Edge edge : shape.edges) {
        const u32 link = standard_links_[2 * edge.kind];
        if (link == no_link) {
            standard.edges.push_back(edge);
            continue;
        }
        has_synonym = true;
        const bool both_ways = index_.directed() && link == standard_links_[2 * edge.kind + 1];
        if (both_ways || link % 2 == 0) standard.edges.push_back({edge.source, edge.target, link / 2});
        if (both_ways || link % 2 == 1) standard.edges.push_back({edge.target, edge.source, link / 2});
    }
    std::ranges::sort(standard.edges);
    standard.edges.erase(std::ranges::unique(standard.edges).begin(), standard.edges.end());
    return has_synonym;
}

// A rewritten shape may have two arcs from one node to another. Its canonical form then need not be unique, but is
// still a renumbering of it, so that equal forms always have the same matches.
std::vector<u32> Synonyms::classify(Workers& workers, const std::vector<Candidate*>& batch) {
    std::vector<u32> numbers(batch.size());
    if (!any()) return numbers;
    std::vector<Shape> unseen(batch.size());
    PerWorker<Shape> standard(workers);
    workers.for_each(batch.size(), [&](u32 worker, std::size_t item) {
        if (!rewrite(batch[item]->shape, standard[worker])) return;
        const Shape& form = canonical_form(standard[worker], index_.directed()).shape;
        if (!(numbers[item] = classes_.find(form))) unseen[item] = form;
    });
    for (std::size_t item = 0; item < batch.size(); ++item) {
        if (unseen[item].size()) numbers[item] = classes_.insert(unseen[item], static_cast<u32>(classes_.size() + 1));
    }
    return numbers;
}

}  // namespace grami
