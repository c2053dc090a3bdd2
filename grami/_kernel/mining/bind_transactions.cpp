#include <nanobind/stl/string.h>

#include <cstring>

#include "bind.hpp"
#include "tally.hpp"

namespace grami {

namespace {

using Codes = ArrayIn<u32>;

// Joins the texts that a list of numbers picks. A result can have millions of graph ids to write.
class Joiner {
public:
    explicit Joiner(const std::vector<std::string>& texts) {
        for (const std::string& text : texts) {
            starts_.push_back(letters_.size());
            letters_.append(text).append(", ");
        }
        starts_.push_back(letters_.size());
        letters_.append(chunk, ' ');
    }

    nb::str array(const nb::bytes& numbers) {
        std::size_t size = 1;
        for (std::size_t offset = 0; offset + sizeof(u32) <= numbers.size(); offset += sizeof(u32)) {
            u32 number;
            std::memcpy(&number, numbers.c_str() + offset, sizeof(u32));
            const std::size_t length = starts_.at(std::size_t{number} + 1) - starts_[number];
            if (out_.size() < size + length + chunk) out_.resize(2 * (size + length + chunk));
            // Copying whole chunks needs no call to the library. What is copied too much is written over.
            for (std::size_t done = 0; done < length; done += chunk) {
                std::memcpy(&out_[size + done], &letters_[starts_[number] + done], chunk);
            }
            size += length;
        }
        if (size == 1) return nb::str("[]");
        out_[0] = '[', out_[size - 2] = ']';
        return nb::str(out_.data(), size - 1);
    }

private:
    static constexpr std::size_t chunk = 16;
    std::string letters_, out_;
    std::vector<std::size_t> starts_;
};

nb::list holders_of(const Batch& batch) {
    nb::list lists;
    for (const Candidate* candidate : batch) {
        const Holders* holders = candidate->holders.get();
        if (holders) {
            lists.append(nb::bytes(holders->graphs.data(), holders->graphs.size() * sizeof(u32)));
        } else {
            lists.append(nb::none());
        }
    }
    return lists;
}

}  // namespace

void bind_transactions(nb::module_ module) {
    nb::class_<Collection>(module, "Collection")
        .def(
            "__init__",
            [](Collection* self, const Index& index, Codes starts, Codes labelled, Codes labels, Codes sources,
               Codes targets, Codes edge_labels) {
                nb::gil_scoped_release released;
                new (self) Collection(index, view(starts), view(labelled), view(labels), view(sources), view(targets),
                                      view(edge_labels));
            },
            nb::keep_alive<1, 2>(), nb::keep_alive<1, 5>());
    nb::class_<Tally>(module, "Tally")
        .def(
            "__init__",
            [](Tally* self, const Collection& collection, Workers& workers, bool induced, const nb::bytes& roles) {
                new (self) Tally(collection, workers, induced, {roles.c_str(), roles.c_str() + roles.size()});
            },
            nb::keep_alive<1, 2>(), nb::keep_alive<1, 3>())
        .def("type_support", &Tally::type_support)
        .def("intersect_lists", &Tally::intersect_lists, WithoutGil())
        .def(
            "carry_matches",
            [](Tally& tally, std::size_t bytes, u32 per_node, u32 witnesses) {
                tally.carry_matches({bytes, per_node, witnesses});
            },
            WithoutGil())
        .def("extend_matches", &Tally::extend_matches, WithoutGil())
        .def("search", &Tally::search, WithoutGil());
    nb::class_<Joiner>(module, "Joiner").def(nb::init<const std::vector<std::string>&>()).def("array", &Joiner::array);
    module.def("holders_of", &holders_of);
    module.def("forget_holders", [](Candidate& candidate) { candidate.holders.reset(); });
}

}  // namespace grami
