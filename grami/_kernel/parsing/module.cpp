// The bindings of grami._kernel.parse. parse.pyi documents them.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>

#include <optional>

#include "arrays.hpp"
#include "lg.hpp"
#include "normalise.hpp"

namespace nb = nanobind;
using namespace grami;

namespace {

template <class Work>
auto without_gil(Work work) {
    nb::gil_scoped_release released;
    return work();
}

template <class T>
nb::object take(std::vector<T>& values) {
    return to_memoryview(std::exchange(values, {}));
}

nb::tuple take(Names& names) {
    Names taken = std::exchange(names, {});
    return nb::make_tuple(take(taken.text), take(taken.offsets));
}

template <class Parser>
void feed(Parser& parser, const nb::bytes& block) {
    const std::string_view text(block.c_str(), block.size());
    without_gil([&] { parser.feed(text); });
}

nb::tuple finish_lg(LgParser& parser) {
    parser.finish();
    LgParser lg = std::exchange(parser, {});
    nb::list headers;
    for (const auto& header : lg.headers) {
        headers.append(nb::make_tuple(header.first_node, header.first_edge, header.text));
    }
    return nb::make_tuple(take(lg.ids), take(lg.node_labels), take(lg.edge_labels),
                          nb::make_tuple(take(lg.nodes), take(lg.node_codes)),
                          nb::make_tuple(take(lg.sources), take(lg.targets), take(lg.edge_codes)), headers);
}

using Array = ArrayIn<uint32_t>;

nb::tuple merged_labelling(uint32_t node_count, Array nodes, Array codes, Array recode) {
    auto merged = without_gil([&] { return merge_labelling(node_count, view(nodes), view(codes), view(recode)); });
    return nb::make_tuple(take(merged.nodes), take(merged.codes), take(merged.used), merged.labelled_nodes);
}

nb::tuple merged_edges(uint32_t node_count, bool directed, Array sources, Array targets, Array codes,
                       std::optional<ArrayIn<double>> weights, Array recode) {
    auto edges = without_gil([&] {
        return merge_edges(node_count, directed, view(sources), view(targets), view(codes),
                           weights ? view(*weights) : std::span<const double>(), view(recode));
    });
    auto rows = nb::make_tuple(take(edges.sources), take(edges.targets), take(edges.codes),
                               weights ? take(edges.weights) : nb::none());
    return nb::make_tuple(rows, take(edges.used), edges.pairs, edges.loops, edges.unlabelled_pairs);
}

}  // namespace

NB_MODULE(parse, module) {
    module.attr("NO_LABEL") = no_label;
    module.def("merge_labelling", merged_labelling);
    module.def("merge_edges", merged_edges);
    nb::class_<LgParser>(module, "LgParser").def(nb::init<>()).def("feed", feed<LgParser>).def("finish", finish_lg);
}
