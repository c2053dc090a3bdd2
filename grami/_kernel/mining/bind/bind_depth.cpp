// Binds candidate generation for the depth-first walk.
#include "mining/bind/bind.hpp"
#include "mining/lattice/unique_children.hpp"

namespace grami {

void bind_depth(nb::module_ module) {
    nb::class_<Repository>(module, "Repository").def(nb::init<bool>());
    nb::class_<UniqueChildren>(module, "UniqueChildren")
        .def(
            "__init__",
            [](UniqueChildren* self, Workers& workers, const Lattice& lattice, const Batch& parents,
               const UniqueChildren* previous, Repository* repository) {
                nb::gil_scoped_release released;
                new (self) UniqueChildren(workers, lattice, shared(parents), previous, repository);
            },
            nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg().none())
        .def("to_queue", [](UniqueChildren& made) { return Queue(std::move(made.children)); })
        .def("keep", &UniqueChildren::keep)
        .def_prop_ro("counts", [](const UniqueChildren& made) {
            const DuplicateCounts& counts = made.counts;
            return std::tuple(counts.generated, counts.look_ups, counts.isomorphism_tests, counts.duplicates);
        });
}

}  // namespace grami
