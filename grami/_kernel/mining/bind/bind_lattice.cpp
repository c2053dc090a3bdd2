// Binds candidates, their canonical form, and the lattice that they grow in.
#include <algorithm>

#include "mining/bind/bind.hpp"
#include "mining/lattice/lattice.hpp"
#include "mining/lattice/nested_labels.hpp"
#include "mining/lattice/synonyms.hpp"

namespace grami {

namespace {

std::vector<CandidatePtr> parents_of(const Candidate& candidate) {
    std::vector<CandidatePtr> parents;
    for (const Origin& origin : candidate.origins) {
        if (std::ranges::find(parents, origin.parent) == parents.end()) parents.push_back(origin.parent);
    }
    return parents;
}

std::vector<EdgeTuple> newest_edges(const Candidate& candidate) {
    std::vector<Edge> edges;
    for (const Origin& origin : candidate.origins) edges.push_back(origin.added);
    return to_tuples(edges);
}

auto canonical_tuples(std::vector<u32> labels, const std::vector<EdgeTuple>& edges, bool directed) {
    const CanonicalForm& form = canonical_form(to_shape(std::move(labels), edges), directed);
    auto per_node = [&](const PerNode<u8>& all) {
        return std::vector<u8>(all.begin(), all.begin() + form.shape.size());
    };
    return std::tuple(form.shape.labels, to_tuples(form.shape.edges), per_node(form.position), per_node(form.orbit));
}

std::vector<u32> domain_sizes(const Candidate& candidate) {
    std::vector<u32> sizes;
    for (u32 node = 0; node < candidate.shape.size(); ++node)
        sizes.push_back(candidate.domains.value().of(node).possible_count);
    return sizes;
}

void bind_candidate(nb::module_ module) {
    const nb::handle type = CandidateObject::make_type();
    module.attr("Candidate") = type;
    const nb::object property = nb::module_::import_("builtins").attr("property");
    auto add_property = [&](const char* name, auto get) { type.attr(name) = property(nb::cpp_function(get)); };
    auto add_method = [&](const char* name, auto method) {
        type.attr(name) = nb::cpp_function(method, nb::name(name), nb::is_method());
    };
    add_property("node_count", [](const Candidate& c) { return c.shape.size(); });
    add_property("edge_count", [](const Candidate& c) { return c.shape.edges.size(); });
    add_property("labels", [](const Candidate& c) { return c.shape.labels; });
    add_property("edges", [](const Candidate& c) { return to_tuples(c.shape.edges); });
    add_property("orbits", [](const Candidate& c) { return c.orbit; });
    add_property("parents", &parents_of);
    add_property("newest_edges", &newest_edges);
    add_property("has_unique_labels",
                 [](const Candidate& c) { return std::ranges::adjacent_find(c.shape.labels) == c.shape.labels.end(); });
    add_property("lower_bound", [](const Candidate& c) { return c.domains ? c.domains->lower_bound() : 0; });
    add_property("upper_bound", [](const Candidate& c) { return c.domains ? c.domains->upper_bound() : ~0u; });
    add_property("undecided", [](const Candidate& c) { return !c.domains || c.domains->undecided(); });
    add_property("domain_sizes", &domain_sizes);
    add_method("has_every_parent", [](const Candidate& c) { return c.has_every_parent(); });
    add_method("merge_origins", [](Candidate& c, const Candidate& copy) { c.merge_origins(copy); });
    add_method("forget_proofs", [](Candidate& c) { c.domains ? c.domains->forget_proofs() : void(); });
    add_method("forget_origins", [](Candidate& c) { c.forget_origins(); });
}

}  // namespace

void bind_lattice(nb::module_ module) {
    bind_candidate(module);
    nb::class_<Queue>(module, "Queue").def("__len__", &Queue::size).def("take", &Queue::take);
    nb::class_<Lattice>(module, "Lattice")
        .def(
            "__init__",
            [](Lattice* self, const Index& index, const std::vector<u32>& types, u32 max_nodes, u32 max_degree,
               std::vector<u32> max_label_counts, bool cycles) {
                new (self) Lattice(index, types, {max_nodes, max_degree, std::move(max_label_counts), cycles});
            },
            nb::keep_alive<1, 2>())
        .def("seeds", [](const Lattice& lattice) { return Queue(lattice.seeds()); })
        .def(
            "extend",
            [](const Lattice& lattice, Workers& workers, const Batch& batch, bool whole_level) {
                return Queue(lattice.extend(workers, shared(batch), whole_level));
            },
            WithoutGil());
    nb::class_<Synonyms>(module, "Synonyms")
        .def(nb::init<const Index&, const std::vector<u32>&, Workers&>(), nb::keep_alive<1, 2>(), WithoutGil())
        .def_prop_ro("any", &Synonyms::any)
        .def("classify", &Synonyms::classify, WithoutGil())
        .def("forget", &Synonyms::forget);
    nb::class_<NestedLabels>(module, "NestedLabels")
        .def(nb::init<const Index&, const std::vector<u32>&>(), nb::keep_alive<1, 2>(), WithoutGil())
        .def_prop_ro("any", &NestedLabels::any)
        .def("count_wide", &NestedLabels::count_wide)
        .def("look_up", &NestedLabels::look_up, WithoutGil())
        .def("record", &NestedLabels::record, WithoutGil());
    module.def("canonical_form", &canonical_tuples);
    module.def("candidate_of", [](std::vector<u32> labels, const std::vector<EdgeTuple>& edges, bool directed) {
        const CanonicalForm& form = canonical_form(to_shape(std::move(labels), edges), directed);
        return std::pair(std::make_shared<Candidate>(form),
                         std::vector<u8>(form.position.begin(), form.position.begin() + form.shape.size()));
    });
}

}  // namespace grami
