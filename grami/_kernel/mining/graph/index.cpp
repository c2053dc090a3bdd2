#include "mining/graph/index.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "mining/core/workers.hpp"
#include "mining/graph/gather.hpp"
#include "parsing/pages.hpp"

namespace grami {

namespace {

constexpr std::size_t rows_between_polls = 1 << 16;
// A smaller type is built within a few hundredths of a second, so it can wait for its first use.
constexpr u32 edges_of_a_large_type = 1 << 18;
// The hubs' bitmaps of all relations share this many words, or in a huge graph a byte for each neighbour.
constexpr double bitmap_words_in_all = 1 << 24, fewest_bitmap_words_each = 0.125;

void carry_on() {}

template <class Visit>
void each_below(std::size_t count, Workers& workers, u32 worker, Visit visit) {
    for (std::size_t first = 0; first < count; first += rows_between_polls) {
        workers.poll(worker);
        for (std::size_t row = first, last = std::min(count, first + rows_between_polls); row < last; ++row) visit(row);
    }
}

bool all_below(std::span<const u32> numbers, u32 bound) {
    u32 largest = 0;
    for (u32 number : numbers) largest = std::max(largest, number);
    return numbers.empty() || largest < bound;
}

void require(bool holds) {
    if (!holds) throw std::invalid_argument("the graph's arrays do not agree");
}

// The number of rows at each node. Two threads take half of the rows each.
std::vector<u32> count_degrees(u32 node_count, std::span<const u32> sources, std::span<const u32> targets,
                               Workers& workers) {
    std::vector<std::vector<u32>> parts(std::min(2u, threads_for(sources.size(), workers)));
    workers.for_each(parts.size(), [&](u32 worker, std::size_t part) {
        resize_in_room(parts[part], node_count);
        u32* degrees = parts[part].data();
        const std::size_t first = sources.size() * part / parts.size(),
                          last = sources.size() * (part + 1) / parts.size();
        each_below(last - first, workers, worker, [&](std::size_t row) {
            const u32 source = sources[first + row], target = targets[first + row];
            require(std::max(source, target) < node_count);
            ++degrees[source], ++degrees[target];
        });
    });
    if (parts.size() > 1) std::ranges::transform(parts[0], parts[1], parts[0].begin(), std::plus());
    return std::move(parts[0]);
}

// The number of distinct values at the chosen ends of the pairs. `seen` is clear before and after.
template <class Poll>
u32 count_distinct(const Pairs& pairs, bool from, bool to, std::vector<u64>& seen, Poll poll) {
    auto each_end = [&](auto visit) {
        for (const auto& piece : pairs) {
            poll();
            for (ValuePair pair : piece) {
                if (from) visit(pair.from);
                if (to) visit(pair.to);
            }
        }
    };
    u32 distinct = 0;
    std::size_t ends = 0;
    each_end([&](u32 value) { ++ends, distinct += !has(seen.data(), value), seen[value / 64] |= bit(value); });
    if (ends > seen.size() / 8) {
        std::ranges::fill(seen, 0);
    } else {
        each_end([&](u32 value) { seen[value / 64] = 0; });
    }
    return distinct;
}

}  // namespace

Index::Index(u32 node_count, u32 label_count, bool directed, std::span<const u32> labelled, std::span<const u32> labels,
             std::span<const u32> sources, std::span<const u32> targets, std::span<const u32> edge_labels,
             Workers* given_workers)
    : directed_(directed),
      node_count_(node_count),
      label_starts_(std::size_t{label_count} + 1),
      sources_(sources),
      targets_(targets),
      edge_labels_(edge_labels) {
    require(labelled.size() == labels.size() && sources.size() == targets.size() &&
            sources.size() == edge_labels.size());
    require(all_below(labelled, node_count) && all_below(labels, label_count) && std::ranges::is_sorted(labelled));
    Workers alone(1, carry_on);
    Workers& workers = given_workers ? *given_workers : alone;
    one_label_each_ = std::ranges::adjacent_find(labelled) == labelled.end();
    number_values(labelled, labels, workers);
    for (u32 label = 0; label < label_count; ++label)
        largest_label_size_ = std::max(largest_label_size_, label_size(label));

    auto gathered = gather_types(*this, {sources, targets, edge_labels}, workers, [](TypeKey) { return true; });
    stores_ = std::vector<TypeStore>(gathered.size());
    double neighbours = 1;
    for (auto& [key, pairs] : gathered) {
        std::size_t count = 0;
        for (const auto& piece : pairs) count += piece.size();
        neighbours += 2.0 * count;
        stores_[types_.size()].pairs = std::move(pairs);
        types_.push_back({key[0], key[1], key[2], 0, static_cast<u32>(count)});
    }
    bitmap_words_ =
        std::clamp(bitmap_words_in_all / neighbours, fewest_bitmap_words_each, Relation::most_bitmap_words_each);
    count_supports(workers);
}

// Ascending degree makes the search try cheap nodes before hubs.
void Index::number_values(std::span<const u32> labelled, std::span<const u32> labels, Workers& workers) {
    const std::vector<u32> degrees = count_degrees(node_count_, sources_, targets_, workers);
    const u32 highest = degrees.empty() ? 0 : std::ranges::max(degrees);

    struct Labelled {
        u32 node, label;
    };
    std::vector<u32> degree_starts(std::size_t{highest} + 2);
    std::vector<Labelled> by_degree;
    resize_in_room(by_degree, labelled.size());
    for (u32 node : labelled) ++degree_starts[degrees[node] + 1];
    std::partial_sum(degree_starts.begin(), degree_starts.end(), degree_starts.begin());
    each_below(labelled.size(), workers, 0, [&](std::size_t entry) {
        by_degree[degree_starts[degrees[labelled[entry]]]++] = {labelled[entry], labels[entry]};
    });

    for (u32 label : labels) ++label_starts_[label + 1];
    std::partial_sum(label_starts_.begin(), label_starts_.end(), label_starts_.begin());
    std::vector<u32> next = label_starts_;
    resize_in_room(nodes_, labelled.size());
    for (Labelled entry : by_degree) nodes_[next[entry.label]++] = entry.node;
}

void Index::count_supports(Workers& workers) {
    std::atomic<std::size_t> next{0};
    workers.run(threads_for(sources_.size() * pairs_for_each_edge(*this), workers), [&](u32 worker) {
        std::vector<u64> seen(words_for(largest_label_size_));
        for (std::size_t type; (type = next.fetch_add(1, relaxed)) < types_.size();) {
            auto distinct = [&](bool from, bool to) {
                return count_distinct(stores_[type].pairs, from, to, seen, [&] { workers.poll(worker); });
            };
            const bool one_set = symmetric(static_cast<u32>(type));
            types_[type].support =
                one_set ? distinct(true, true) : std::min(distinct(true, false), distinct(false, true));
        }
    });
}

bool Index::joined(u32 source, u32 target) const {
    std::call_once(first_edges_once_, [&] {
        first_edges_.assign(std::size_t{node_count_} + 1, 0);
        for (u32 node : sources_) ++first_edges_[node + 1];
        std::partial_sum(first_edges_.begin(), first_edges_.end(), first_edges_.begin());
    });
    if (!directed_ && target < source) std::swap(source, target);
    return std::binary_search(targets_.begin() + first_edges_[source], targets_.begin() + first_edges_[source + 1],
                              target);
}

// The pairs of each wanted type, by its number.
std::vector<Pairs> Index::gather_again(const std::vector<bool>& wanted, Workers& workers) const {
    auto number = [&](TypeKey key) {
        auto key_of = [](const EdgeType& type) { return TypeKey{type.source, type.label, type.target}; };
        return static_cast<std::size_t>(std::ranges::lower_bound(types_, key, {}, key_of) - types_.begin());
    };
    auto is_wanted = [&](TypeKey key) -> bool { return wanted[number(key)]; };
    std::vector<Pairs> found(types_.size());
    for (auto& [key, pairs] : gather_types(*this, {sources_, targets_, edge_labels_}, workers, is_wanted)) {
        found[number(key)] = std::move(pairs);
    }
    return found;
}

// A caller that needs one freed type is likely to need more, so one pass restores them all.
Pairs Index::take_pairs(u32 type) const {
    std::lock_guard lock(mutex_);
    if (stores_[type].pairs.empty()) {
        std::vector<bool> forgotten;
        for (TypeStore& store : stores_) forgotten.push_back(store.pairs.empty() && !store.built);
        Workers alone(1, carry_on);
        std::vector<Pairs> found = gather_again(forgotten, alone);
        for (std::size_t each = 0; each < found.size(); ++each) {
            if (forgotten[each]) stores_[each].pairs = std::move(found[each]);
        }
    }
    return std::exchange(stores_[type].pairs, {});
}

std::unique_ptr<Relation[]> Index::build_relations(u32 type, const Pairs& pairs,
                                                   const std::function<void()>& poll) const {
    const u32 sources = label_size(types_[type].source), targets = label_size(types_[type].target);
    auto relations = std::make_unique<Relation[]>(2);
    relations[0].build(pairs, true, symmetric(type), sources, targets, bitmap_words_, poll);
    if (!symmetric(type)) relations[1].build(pairs, false, true, targets, sources, bitmap_words_, poll);
    return relations;
}

const Relation& Index::relation(u32 link_id) const {
    TypeStore& store = stores_[link_id / 2];
    if (!store.built.load(std::memory_order_acquire)) {
        std::call_once(store.once, [&] {
            store.relations = build_relations(link_id / 2, take_pairs(link_id / 2), carry_on);
            store.built.store(true, std::memory_order_release);
        });
    }
    return store.relations[link_id % 2];
}

// A poll takes Python's lock, so none happens under `mutex_` or `once`, for which a Python thread may be waiting.
void Index::focus(std::span<const u32> types, Workers& workers) const {
    require(all_below(types, static_cast<u32>(types_.size())));
    std::vector<bool> wanted(types_.size()), forgotten(types_.size());
    for (u32 type : types) wanted[type] = !stores_[type].built;
    std::vector<u32> large;
    std::unique_lock lock(mutex_);
    for (u32 type = 0; type < types_.size(); ++type) {
        if (!wanted[type]) stores_[type].pairs = Pairs();
        forgotten[type] = wanted[type] && stores_[type].pairs.empty();
        if (wanted[type] && types_[type].edge_count >= edges_of_a_large_type) large.push_back(type);
    }
    lock.unlock();
    if (std::find(forgotten.begin(), forgotten.end(), true) != forgotten.end()) {
        std::vector<Pairs> found = gather_again(forgotten, workers);
        std::lock_guard relocked(mutex_);
        for (u32 type : types) {
            if (!found[type].empty()) stores_[type].pairs = std::exchange(found[type], {});
        }
    }
    std::ranges::sort(large, std::greater(), [&](u32 type) { return types_[type].edge_count; });
    workers.for_each(large.size(), [&](u32 worker, std::size_t item) {
        TypeStore& store = stores_[large[item]];
        if (store.built) return;
        auto relations = build_relations(large[item], take_pairs(large[item]), [&] { workers.poll(worker); });
        std::call_once(store.once, [&] {
            store.relations = std::move(relations);
            store.built.store(true, std::memory_order_release);
        });
    });
}

}  // namespace grami
