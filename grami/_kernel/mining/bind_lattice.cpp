#include <nanobind/stl/string.h>

#include <algorithm>
#include <unordered_map>

#include "bind.hpp"
#include "lattice.hpp"

namespace grami {

namespace {

template <class Item>
nb::object make_tuple(std::size_t size, Item item) {
    nb::object items = nb::steal(PyTuple_New(static_cast<Py_ssize_t>(size)));
    if (!items.is_valid()) throw nb::python_error();
    for (std::size_t i = 0; i < size; ++i) PyTuple_SET_ITEM(items.ptr(), i, item(i).release().ptr());
    return items;
}

// Puts the user's labels on shapes. Equal edges share one tuple, so a large result costs a pointer an edge.
class Namer {
public:
    Namer(nb::list node_labels, nb::list type_labels) : node_labels_(node_labels), type_labels_(type_labels) {}

    nb::object name(const Candidate& candidate) {
        const Shape& shape = candidate.shape;
        auto label = [&](std::size_t node) { return nb::object(node_labels_[shape.labels[node]]); };
        auto edge = [&](std::size_t number) {
            const Edge plain = shape.edges[number];
            auto& [key, recent] = recent_[scramble(plain.key()) % recent_.size()];
            if (key != plain.key()) {
                nb::object& known = edges_[plain.key()];
                if (!known.is_valid()) known = nb::make_tuple(plain.source, plain.target, type_labels_[plain.kind]);
                key = plain.key(), recent = known;
            }
            return nb::borrow(recent);
        };
        return nb::make_tuple(make_tuple(shape.size(), label), make_tuple(shape.edges.size(), edge));
    }

private:
    nb::list node_labels_, type_labels_;
    std::unordered_map<u64, nb::object> edges_;
    std::array<std::pair<u64, nb::handle>, 1 << 13> recent_{};  // Quicker to ask than the map. No edge has the key 0.
};

// Writes a tuple of labels or edges. They are few and shared, so their texts are looked up by address.
class Speller {
public:
    explicit Speller(nb::callable text_of) : text_of_(std::move(text_of)) {}

    nb::str join(const nb::tuple& items) {
        out_.clear();
        for (nb::handle item : items) {
            auto& [known, text] = recent_[scramble(reinterpret_cast<std::uintptr_t>(item.ptr())) % recent_.size()];
            if (!known.is(item)) text = nb::cast<std::string>(text_of_(item)) + ", ", known = nb::borrow(item);
            out_ += text;
        }
        return nb::str(out_.data(), out_.empty() ? 0 : out_.size() - 2);
    }

private:
    nb::callable text_of_;
    std::array<std::pair<nb::object, std::string>, 1 << 13> recent_;
    std::string out_;
};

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

void bind_candidate(nb::module_ module) {
    auto known = [](const Candidate& candidate) -> const Domains& { return candidate.domains.value(); };
    nb::class_<Candidate>(module, "Candidate")
        .def_prop_ro("node_count", [](const Candidate& c) { return c.shape.size(); })
        .def_prop_ro("edge_count", [](const Candidate& c) { return c.shape.edges.size(); })
        .def_prop_ro("labels", [](const Candidate& c) { return c.shape.labels; })
        .def_prop_ro("edges", [](const Candidate& c) { return to_tuples(c.shape.edges); })
        .def_prop_ro("orbits", [](const Candidate& c) { return c.orbit; })
        .def_prop_ro("parents", &parents_of)
        .def_prop_ro("newest_edges", &newest_edges)
        .def_prop_ro(
            "has_unique_labels",
            [](const Candidate& c) { return std::ranges::adjacent_find(c.shape.labels) == c.shape.labels.end(); })
        .def_prop_ro("lower_bound", [](const Candidate& c) { return c.domains ? c.domains->lower_bound() : 0; })
        .def_prop_ro("upper_bound", [](const Candidate& c) { return c.domains ? c.domains->upper_bound() : ~0u; })
        .def_prop_ro("undecided", [](const Candidate& c) { return !c.domains || c.domains->undecided(); })
        .def_prop_ro("domain_sizes",
                     [known](const Candidate& c) {
                         std::vector<u32> sizes;
                         for (u32 node = 0; node < c.shape.size(); ++node) {
                             sizes.push_back(known(c).of(node).possible_count);
                         }
                         return sizes;
                     })
        .def("forget_proofs", [](Candidate& c) { c.domains ? c.domains->forget_proofs() : void(); })
        .def("forget_domains", [](Candidate& c) { c.domains.reset(); })
        .def("forget_origins", &Candidate::forget_origins);
}

}  // namespace

void bind_lattice(nb::module_ module) {
    bind_candidate(module);
    nb::class_<Queue>(module, "Queue").def("__len__", &Queue::size).def("take", &Queue::take);
    nb::class_<Namer>(module, "Namer").def(nb::init<nb::list, nb::list>()).def("name", &Namer::name);
    nb::class_<Speller>(module, "Speller").def(nb::init<nb::callable>()).def("join", &Speller::join);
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
                std::vector<CandidatePtr> parents;
                for (Candidate* parent : batch) parents.push_back(parent->shared_from_this());
                return Queue(lattice.extend(workers, parents, whole_level));
            },
            WithoutGil());
    module.def("canonical_form", &canonical_tuples);
    module.def("candidate_of", [](std::vector<u32> labels, const std::vector<EdgeTuple>& edges, bool directed) {
        const CanonicalForm& form = canonical_form(to_shape(std::move(labels), edges), directed);
        return std::pair(std::make_shared<Candidate>(form),
                         std::vector<u8>(form.position.begin(), form.position.begin() + form.shape.size()));
    });
}

}  // namespace grami
