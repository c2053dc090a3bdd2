// The module `grami._kernel.engine`: the index, the threads, and the conversions that its parts share.
#include "mining/bind/bind.hpp"

#include <stdexcept>

namespace grami {

std::vector<CandidatePtr> shared(const Batch& batch) {
    std::vector<CandidatePtr> candidates;
    for (Candidate* candidate : batch) candidates.push_back(candidate->shared_from_this());
    return candidates;
}

std::vector<EdgeTuple> to_tuples(std::span<const Edge> edges) {
    std::vector<EdgeTuple> tuples;
    for (Edge edge : edges) tuples.emplace_back(edge.source, edge.target, edge.kind);
    return tuples;
}

std::vector<Edge> to_edges(const std::vector<EdgeTuple>& tuples, std::size_t node_count) {
    std::vector<Edge> edges;
    for (auto [source, target, kind] : tuples) {
        if (source == target || source >= node_count || target >= node_count)
            throw std::invalid_argument("not an edge");
        edges.push_back({source, target, kind});
    }
    return edges;
}

Shape to_shape(std::vector<u32> labels, const std::vector<EdgeTuple>& edges) {
    if (labels.empty() || labels.size() > most_nodes) throw std::invalid_argument("a pattern has 1 to 64 nodes");
    const std::vector<Edge> checked = to_edges(edges, labels.size());
    return {{labels.begin(), labels.end()}, {checked.begin(), checked.end()}};
}

namespace {

void bind_index(nb::module_ module) {
    nb::class_<EdgeType>(module, "EdgeType")
        .def_ro("source", &EdgeType::source)
        .def_ro("label", &EdgeType::label)
        .def_ro("target", &EdgeType::target)
        .def_ro("support", &EdgeType::support)
        .def_ro("edge_count", &EdgeType::edge_count);
    nb::class_<Index>(module, "Index")
        .def(
            "__init__",
            [](Index* self, u32 node_count, u32 label_count, bool directed, Codes labelled, Codes labels, Codes sources,
               Codes targets, Codes edge_labels, Workers& workers) {
                nb::gil_scoped_release released;
                new (self) Index(node_count, label_count, directed, view(labelled), view(labels), view(sources),
                                 view(targets), view(edge_labels), &workers);
            },
            nb::keep_alive<1, 7>(), nb::keep_alive<1, 8>(), nb::keep_alive<1, 9>())
        .def(
            "focus",
            [](const Index& index, const std::vector<u32>& types, Workers& workers) { index.focus(types, workers); },
            WithoutGil())
        .def_prop_ro("one_label_each", &Index::one_label_each)
        .def("label_sizes",
             [](const Index& index) {
                 std::vector<u32> sizes;
                 for (u32 label = 0; label < index.label_count(); ++label) sizes.push_back(index.label_size(label));
                 return sizes;
             })
        .def("types", &Index::types, nb::rv_policy::copy);
}

void bind_workers(nb::module_ module) {
    nb::class_<Workers>(module, "Workers")
        .def("__init__",
             [](Workers* self, u32 count, nb::callable heartbeat) {
                 new (self) Workers(count, [heartbeat] {
                     nb::gil_scoped_acquire acquired;
                     if (PyErr_CheckSignals() != 0) throw nb::python_error();
                     heartbeat();
                 });
             })
        .def_prop_ro("count", &Workers::count);
}

}  // namespace

}  // namespace grami

NB_MODULE(engine, module) {
    using namespace grami;
    // An error's traceback can keep kernel objects until the interpreter ends. That is harmless, so it is not reported.
    nb::set_leak_warnings(false);
    module.attr("MOST_NODES") = most_nodes;
    bind_index(module);
    bind_workers(module);
    bind_lattice(module);
    bind_text(module);
    bind_csp(module.def_submodule("csp"));
    bind_growth(module.def_submodule("growth"));
    bind_reach(module.def_submodule("reach"));
    bind_matches(module.def_submodule("matches"));
    bind_counting(module.def_submodule("counting"));
    bind_surroundings(module.def_submodule("surroundings"));
    bind_packing(module.def_submodule("packing"));
    bind_depth(module.def_submodule("depth"));
    bind_transactions(module.def_submodule("transactions"));
    bind_trees(module.def_submodule("trees"));
    bind_nulls(module.def_submodule("nulls"));
    bind_census(module.def_submodule("census"));
}
