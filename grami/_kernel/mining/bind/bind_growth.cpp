// Lets Python build the levels of a lattice whose steps are not single edges.
#include <algorithm>
#include <stdexcept>

#include "mining/bind/bind.hpp"

namespace grami {

void bind_growth(nb::module_ module) {
    module.def("add_parent", [](Candidate& child, Candidate& parent, const std::vector<u8>& positions) {
        auto label_at = [&](u8 position) { return child.shape.labels.at(position); };
        if (!std::ranges::equal(parent.shape.labels, positions, {}, {}, label_at))
            throw std::invalid_argument("not a parent");
        child.add_origin(parent.shared_from_this(), {}, {}, positions);
    });
    module.def("queue_of", [](const Batch& batch) {
        std::vector<CandidatePtr> candidates = shared(batch);
        std::ranges::sort(candidates, earlier);
        return Queue(std::move(candidates));
    });
}

}  // namespace grami
