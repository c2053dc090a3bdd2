#include "index.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace grami {

namespace {

using TypeKey = std::array<u32, 3>;

// The pairs of each type. A small cache stands before the ordered map, which is too slow to ask once per edge.
class PairsByType {
public:
    std::map<TypeKey, std::vector<ValuePair>> all;

    std::vector<ValuePair>& operator[](TypeKey key) {
        Entry& entry = cache_[scramble((u64{key[0]} << 42) + (u64{key[1]} << 21) + key[2]) % cache_size];
        if (!entry.pairs || entry.key[0] != key[0] || entry.key[1] != key[1] || entry.key[2] != key[2]) {
            entry = {key, &all[key]};
        }
        return *entry.pairs;
    }

private:
    static constexpr std::size_t cache_size = 1 << 13;
    struct Entry {
        TypeKey key{};
        std::vector<ValuePair>* pairs = nullptr;
    };
    std::vector<Entry> cache_{cache_size};
};

bool all_below(std::span<const u32> numbers, u32 bound) {
    u32 largest = 0;
    for (u32 number : numbers) largest = std::max(largest, number);
    return numbers.empty() || largest < bound;
}

}  // namespace

Index::Index(u32 node_count, u32 label_count, bool directed, std::span<const u32> labelled, std::span<const u32> labels,
             std::span<const u32> sources, std::span<const u32> targets, std::span<const u32> edge_labels)
    : directed_(directed), node_count_(node_count), label_starts_(std::size_t{label_count} + 1), sources_(sources),
      targets_(targets) {
    if (labelled.size() != labels.size() || sources.size() != targets.size() || sources.size() != edge_labels.size() ||
        !all_below(labelled, node_count) || !all_below(labels, label_count) || !all_below(sources, node_count) ||
        !all_below(targets, node_count) || !std::is_sorted(labelled.begin(), labelled.end())) {
        throw std::invalid_argument("the graph's arrays do not agree");
    }
    const std::vector<u32> values = number_values(labelled, labels, sources, targets);

    std::vector<u32> first_entry(std::size_t{node_count} + 1);
    for (u32 node : labelled) one_label_each_ &= ++first_entry[node + 1] == 1;
    std::partial_sum(first_entry.begin(), first_entry.end(), first_entry.begin());

    PairsByType pairs;
    for (std::size_t edge = 0; edge < sources.size(); ++edge) {
        const u32 source = sources[edge], target = targets[edge], label = edge_labels[edge];
        const bool only_another_weight =
            edge && source == sources[edge - 1] && target == targets[edge - 1] && label == edge_labels[edge - 1];
        if (only_another_weight) continue;
        for (u32 near = first_entry[source]; near < first_entry[source + 1]; ++near) {
            for (u32 far = first_entry[target]; far < first_entry[target + 1]; ++far) {
                const bool turned = !directed && labels[far] < labels[near];
                const u32 from = turned ? far : near, to = turned ? near : far;
                pairs[{labels[from], label, labels[to]}].push_back({values[from], values[to]});
            }
        }
    }
    stores_ = std::vector<TypeStore>(pairs.all.size());
    for (auto& [key, members] : pairs.all) {
        types_.push_back({key[0], key[1], key[2], 0, static_cast<u32>(members.size())});
        stores_[types_.size() - 1].pairs = std::move(members);
    }
    count_supports();
}

// Returns the value of each entry of the labelling. Rising degree makes the search try cheap nodes before hubs.
std::vector<u32> Index::number_values(std::span<const u32> labelled, std::span<const u32> labels,
                                      std::span<const u32> sources, std::span<const u32> targets) {
    std::vector<u32> degrees(node_count_);
    for (u32 node : sources) ++degrees[node];
    for (u32 node : targets) ++degrees[node];
    const u32 highest = degrees.empty() ? 0 : *std::max_element(degrees.begin(), degrees.end());

    std::vector<u32> degree_starts(std::size_t{highest} + 2), by_degree(labelled.size());
    for (u32 node : labelled) ++degree_starts[degrees[node] + 1];
    std::partial_sum(degree_starts.begin(), degree_starts.end(), degree_starts.begin());
    for (u32 entry = 0; entry < labelled.size(); ++entry) by_degree[degree_starts[degrees[labelled[entry]]]++] = entry;

    for (u32 label : labels) ++label_starts_[label + 1];
    std::partial_sum(label_starts_.begin(), label_starts_.end(), label_starts_.begin());
    std::vector<u32> values(labelled.size()), numbered(label_count());
    nodes_.resize(labelled.size());
    for (u32 entry : by_degree) {
        values[entry] = numbered[labels[entry]]++;
        nodes_[label_starts_[labels[entry]] + values[entry]] = labelled[entry];
    }
    return values;
}

void Index::count_supports() {
    std::vector<u32> seen_as_source(nodes_.size()), seen_as_target(nodes_.size());
    for (u32 type = 0; type < types_.size(); ++type) {
        EdgeType& ends = types_[type];
        u32* sources = seen_as_source.data() + label_starts_[ends.source];
        u32* targets = symmetric(type) ? sources : seen_as_target.data() + label_starts_[ends.target];
        u32 source_count = 0, target_count = 0;
        for (ValuePair pair : stores_[type].pairs) {
            source_count += std::exchange(sources[pair.from], type + 1) != type + 1;
            target_count += std::exchange(targets[pair.to], type + 1) != type + 1;
        }
        ends.support = symmetric(type) ? source_count + target_count : std::min(source_count, target_count);
    }
}

bool Index::joined(u32 source, u32 target) const {
    std::call_once(first_edges_once_, [&] {
        first_edges_.assign(std::size_t{node_count_} + 1, 0);
        for (u32 node : sources_) ++first_edges_[node + 1];
        std::partial_sum(first_edges_.begin(), first_edges_.end(), first_edges_.begin());
    });
    if (!directed_ && target < source) std::swap(source, target);
    return std::binary_search(targets_.begin() + first_edges_[source], targets_.begin() + first_edges_[source + 1], target);
}

const Relation& Index::relation(u32 link_id) const {
    const u32 type = link_id / 2;
    TypeStore& store = stores_[type];
    if (!store.built.load(std::memory_order_acquire)) {
        std::call_once(store.once, [&] {
            const u32 sources = label_size(types_[type].source), targets = label_size(types_[type].target);
            store.relations = std::make_unique<Relation[]>(2);
            store.relations[0].build(store.pairs, true, symmetric(type), sources, targets);
            if (!symmetric(type)) store.relations[1].build(store.pairs, false, true, targets, sources);
            store.pairs = std::vector<ValuePair>();
            store.built.store(true, std::memory_order_release);
        });
    }
    return store.relations[link_id % 2];
}

}  // namespace grami
