#include "bind.hpp"
#include "brood.hpp"

namespace grami {

void bind_depth(nb::module_ module) {
    nb::class_<Repository>(module, "Repository").def(nb::init<bool>());
    nb::class_<Brood>(module, "Brood")
        .def(
            "__init__",
            [](Brood* self, Workers& workers, const Index& index, const Lattice& lattice, const Batch& batch,
               const Brood* elder, Repository* repository) {
                nb::gil_scoped_release released;
                std::vector<CandidatePtr> parents;
                for (Candidate* parent : batch) parents.push_back(parent->shared_from_this());
                new (self) Brood(workers, index, lattice, parents, elder, repository);
            },
            nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg().none())
        .def("hand_over", [](Brood& brood) { return Queue(std::move(brood.children)); })
        .def("keep", &Brood::keep)
        .def_prop_ro("counts", [](const Brood& brood) {
            const DuplicateCounts& counts = brood.counts;
            return std::tuple(counts.generated, counts.look_ups, counts.isomorphism_tests, counts.duplicates);
        });
}

}  // namespace grami
