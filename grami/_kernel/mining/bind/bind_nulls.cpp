// Binds the null graphs, and the tables in which their patterns are compared.
#include <algorithm>
#include <optional>
#include <stdexcept>

#include "mining/bind/bind.hpp"
#include "mining/nulls/pattern_table.hpp"
#include "mining/nulls/rewirer.hpp"

namespace grami {

namespace {

void require(bool holds) {
    if (!holds) throw std::invalid_argument("the graph's arrays do not agree");
}

bool are_nodes(Codes nodes, std::size_t node_count) {
    return std::ranges::all_of(view(nodes), [&](u32 node) { return node < node_count; });
}

EdgeArrays checked_edges(bool directed, Codes sources, Codes targets, Codes codes, std::size_t node_count) {
    require(sources.size() == targets.size() && sources.size() == codes.size() &&
            std::ranges::is_sorted(view(sources)));
    require(are_nodes(sources, node_count) && are_nodes(targets, node_count));
    return {directed, view(sources), view(targets), view(codes)};
}

NodeLabels checked_labels(std::size_t node_count, Codes nodes, Codes codes) {
    require(nodes.size() == codes.size() && are_nodes(nodes, node_count));
    return {static_cast<u32>(node_count), view(nodes), view(codes)};
}

// Runs work(poller) on the calling thread, without the GIL, where the workers' heartbeat can stop it.
template <class Work>
void run_polled(Workers& workers, Work work) {
    nb::gil_scoped_release released;
    workers.run(1, [&](u32 worker) {
        Poller poll(workers, worker);
        work(poll);
    });
}

template <class T>
std::vector<T> copied(std::span<const T> values) {
    return {values.begin(), values.end()};
}

nb::bytes to_bytes(const std::vector<u32>& words) { return nb::bytes(words.data(), sizeof(u32) * words.size()); }

void bind_rewirer(nb::module_ module) {
    nb::class_<Rewirer>(module, "Rewirer")
        .def("__init__",
             [](Rewirer* self, Workers& workers, bool directed, Codes sources, Codes targets, Codes codes,
                ArrayIn<double> weights, Codes classes, u64 seed) {
                 const EdgeArrays edges = checked_edges(directed, sources, targets, codes, classes.size());
                 require(weights.size() == 0 || weights.size() == codes.size());
                 std::optional<Rewirer> made;
                 run_polled(workers, [&](Poller& poll) {
                     RewiredRows rows{copied(edges.sources), copied(edges.targets), copied(edges.codes),
                                      copied(view(weights))};
                     made.emplace(directed, std::move(rows), view(classes), seed, poll);
                 });
                 new (self) Rewirer(std::move(*made));
             })
        .def("draw", [](const Rewirer& rewirer, Workers& workers, u64 seed) {
            RewiredRows rows;
            run_polled(workers, [&](Poller& poll) { rows = rewirer.draw(seed, poll); });
            return nb::make_tuple(to_memoryview(std::move(rows.sources)), to_memoryview(std::move(rows.targets)),
                                  to_memoryview(std::move(rows.codes)), to_memoryview(std::move(rows.weights)));
        });
}

void bind_label_sets(nb::module_ module) {
    module.def("number_label_sets", [](u32 node_count, Codes nodes, Codes codes) {
        return to_memoryview(number_label_sets(checked_labels(node_count, nodes, codes)));
    });
    module.def("trade_label_sets", [](Codes nodes, Codes codes, Codes pools, u64 seed) {
        const NodeLabels labels = checked_labels(pools.size(), nodes, codes);
        auto traded = [&] {
            nb::gil_scoped_release released;
            return trade_label_sets(labels, view(pools), seed);
        }();
        return nb::make_tuple(to_memoryview(std::move(traded.first)), to_memoryview(std::move(traded.second)));
    });
}

void bind_tables(nb::module_ module) {
    module.def("keys_of", [](const Index& index, const Batch& batch) {
        std::vector<u32> keys;
        {
            nb::gil_scoped_release released;
            for (const Candidate* candidate : batch) append_key(index, *candidate, keys);
        }
        return to_bytes(keys);
    });
    module.def("pair_supports", [](Workers& workers, u32 node_count, bool directed, Codes nodes, Codes labels,
                                   Codes sources, Codes targets, Codes codes, bool induced, u32 threshold) {
        const EdgeArrays edges = checked_edges(directed, sources, targets, codes, node_count);
        const NodeLabels node_labels = checked_labels(node_count, nodes, labels);
        PatternTable table;
        run_polled(workers, [&](Poller& poll) { table = pair_supports(edges, node_labels, induced, threshold, poll); });
        return nb::make_tuple(to_bytes(table.keys), to_memoryview(std::move(table.supports)));
    });
    nb::class_<KeyNumbers>(module, "KeyNumbers")
        .def(nb::init<>())
        .def("node_counts", [](const KeyNumbers& numbers) { return to_memoryview(std::vector(numbers.node_counts())); })
        .def("number",
             [](KeyNumbers& numbers, u32 nodes, nb::bytes keys, std::size_t count) {
                 const std::string_view all(keys.c_str(), keys.size());
                 return to_memoryview([&] {
                     nb::gil_scoped_release released;
                     return numbers.number(nodes, all, count);
                 }());
             })
        .def("key", [](const KeyNumbers& numbers, std::size_t number) {
            const std::string& key = numbers.key(number);
            return nb::bytes(key.data(), key.size());
        });
}

}  // namespace

void bind_nulls(nb::module_ module) {
    bind_rewirer(module);
    bind_label_sets(module);
    bind_tables(module);
}

}  // namespace grami
