// Binds the steps of the disjoint measures, each over a batch.
#include <algorithm>
#include <stdexcept>

#include "mining/bind/bind.hpp"
#include "mining/packing/capacity.hpp"
#include "mining/packing/overlap_split.hpp"
#include "mining/packing/packer.hpp"
#include "mining/packing/sigram_bounds.hpp"

namespace grami {

namespace {

// The results of task(worker, position) for each position below `count`.
template <class Task>
auto in_threads(Workers& workers, std::size_t count, Task task) {
    std::vector<decltype(task(0, 0))> results(count);
    workers.for_each(count, [&](u32 worker, std::size_t position) { results[position] = task(worker, position); });
    return results;
}

// The results of task(input, poll) for each input.
template <class Input, class Task>
auto for_inputs(Workers& workers, const std::vector<Input*>& inputs, Task task) {
    return in_threads(workers, inputs.size(), [&](u32 worker, std::size_t position) {
        Poller poll(workers, worker);
        return task(*inputs[position], poll);
    });
}

// A packer for each worker, made on first use.
class Packers {
public:
    Packers(const Index& index, Workers& workers, bool by_nodes, bool induced)
        : index_(index), workers_(workers), by_nodes_(by_nodes), induced_(induced), packers_(workers.count()) {}
    Packers(const Packers&) = delete;

    std::vector<u32> capacities(const Batch& batch) {
        return for_inputs(workers_, batch, [&](const Candidate& candidate, Poller& poll) {
            return by_nodes_ ? node_capacity(candidate) : edge_capacity(index_, candidate, poll);
        });
    }

    std::vector<u32> pack_greedily(const Batch& batch, const std::vector<u32>& enough) {
        return in_threads(workers_, batch.size(), [&](u32 worker, std::size_t position) {
            return of(worker).pack_greedily(*batch[position], enough.at(position));
        });
    }

    std::vector<std::shared_ptr<Sets>> list(const Batch& batch, const std::vector<u32>& most) {
        return in_threads(workers_, batch.size(), [&](u32 worker, std::size_t position) {
            std::optional<Sets> sets = of(worker).list(*batch[position], most.at(position));
            return sets ? std::make_shared<Sets>(std::move(*sets)) : nullptr;
        });
    }

private:
    Packer& of(u32 worker) {
        std::unique_ptr<Packer>& packer = packers_[worker];
        if (!packer) packer = std::make_unique<Packer>(index_, workers_, worker, by_nodes_, induced_);
        return *packer;
    }

    const Index& index_;
    Workers& workers_;
    bool by_nodes_, induced_;
    std::vector<std::unique_ptr<Packer>> packers_;
};

void bind_sets(nb::module_ module) {
    nb::class_<Sets>(module, "Sets")
        .def("__init__",
             [](Sets* self, std::vector<std::vector<u32>> rows) {
                 Sets& sets = *new (self) Sets;
                 for (std::vector<u32>& row : rows) {
                     std::ranges::sort(row);
                     std::ranges::unique_copy(row, std::back_inserter(sets.items));
                     sets.close();
                 }
                 if (!sets.items.empty()) sets.item_count = std::ranges::max(sets.items) + 1;
             })
        .def("__len__", &Sets::size)
        .def("__getitem__",
             [](const Sets& sets, u32 set) {
                 if (set >= sets.size()) throw std::out_of_range("no such set");
                 return std::vector<u32>(sets[set].begin(), sets[set].end());
             })
        .def_ro("item_count", &Sets::item_count);
}

}  // namespace

void bind_packing(nb::module_ module) {
    bind_sets(module);
    nb::class_<Packers>(module, "Packers")
        .def(nb::init<const Index&, Workers&, bool, bool>(), nb::keep_alive<1, 2>(), nb::keep_alive<1, 3>())
        .def("capacities", &Packers::capacities, WithoutGil())
        .def("pack_greedily", &Packers::pack_greedily, WithoutGil())
        .def("occurrences", &Packers::list, WithoutGil());
    nb::class_<HardComponent>(module, "HardComponent")
        .def_rw("lower", &HardComponent::lower)
        .def_rw("upper", &HardComponent::upper)
        .def(
            "constraints",
            [](HardComponent& component, Workers& workers, u32 size) {
                auto build = [&](const HardComponent& same, Poller& poll) { return same.constraints(size, poll); };
                return std::move(for_inputs(workers, std::vector{&component}, build)[0]);
            },
            WithoutGil());
    module.def(
        "split",
        [](Workers& workers, const std::vector<Sets*>& lists) {
            return for_inputs(workers, lists, [](const Sets& sets, Poller& poll) {
                OverlapSplit split(sets, poll);
                return std::pair(split.solved, std::move(split.hard));
            });
        },
        WithoutGil());
    module.def(
        "tighten",
        [](Workers& workers, const std::vector<HardComponent*>& hard, u32 sweeps) {
            for_inputs(workers, hard,
                       [&](HardComponent& component, Poller& poll) { return component.tighten(sweeps, poll), 0; });
        },
        WithoutGil());
    module.def(
        "sigram_bounds",
        [](Workers& workers, const std::vector<Sets*>& lists) { return for_inputs(workers, lists, sigram_bounds); },
        WithoutGil());
}

}  // namespace grami
