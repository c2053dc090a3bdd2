// The bindings of grami._kernel.parse. parse.pyi documents them.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <cmath>
#include <optional>

#include "arrays.hpp"
#include "lg.hpp"
#include "normalise.hpp"
#include "number.hpp"
#include "preorder.hpp"
#include "soundness.hpp"
#include "table.hpp"
#include "text.hpp"

namespace nb = nanobind;
using namespace grami;
using namespace nb::literals;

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
        headers.append(nb::make_tuple(header.first_node, header.line, header.text));
    }
    return nb::make_tuple(take(lg.ids), take(lg.node_labels), take(lg.edge_labels),
                          nb::make_tuple(take(lg.nodes), take(lg.node_codes)),
                          nb::make_tuple(take(lg.sources), take(lg.targets), take(lg.edge_codes)), headers);
}

nb::list split_rows(const nb::bytes& block, char delimiter, std::string comments, uint64_t line) {
    RowSplitter splitter({delimiter, std::move(comments)}, true);
    nb::list rows;
    for (std::string_view rest(block.c_str(), block.size()); !rest.empty();) {
        const uint64_t first_line = line;
        splitter.next(rest, line);
        if (has_text(splitter.cells)) rows.append(nb::make_tuple(first_line, splitter.cells));
    }
    return rows;
}

void make_table_parser(TableParser* parser, char delimiter, std::string comments, uint64_t first_line, size_t width,
                       std::vector<size_t> ids, std::vector<std::string> id_titles, std::string no_id,
                       std::vector<size_t> texts, std::optional<size_t> number) {
    new (parser) TableParser({delimiter, std::move(comments)}, {first_line, width, std::move(ids), std::move(id_titles),
                                                                std::move(no_id), std::move(texts), number});
}

nb::tuple finish_table(TableParser& table) {
    table.finish();
    nb::list id_codes, texts;
    for (auto& codes : table.id_codes) id_codes.append(take(codes));
    for (auto& column : table.texts) texts.append(nb::make_tuple(take(column.names), take(column.codes)));
    NumberColumn& numbers = table.numbers;
    const auto evidence = [&](Mark mark) {
        auto& found = numbers.marks[static_cast<size_t>(mark)];
        return nb::make_tuple(found.is_decimal, take(found.doubtful_rows), found.first_doubtful.line,
                              found.first_doubtful.text);
    };
    return nb::make_tuple(take(table.ids), id_codes, texts,
                          nb::make_tuple(take(numbers.values), evidence(Mark::point), evidence(Mark::comma),
                                         numbers.first_unreadable.line, numbers.first_unreadable.text),
                          nb::make_tuple(table.rows_without_id, table.repeated_headers, table.comments));
}

double number_in(std::string_view text) {
    const std::optional<Number> number = parse_number(text);
    return number && !(number->doubtful && number->decimal == Mark::comma) ? number->value : NAN;
}

// The texts of a Python `Texts`, each without `prefix` if it starts with it.
template <class Visit>
void for_each_text(const ArrayIn<uint8_t>& buffer, const ArrayIn<uint64_t>& offsets, std::string_view prefix,
                   Visit visit) {
    const std::string_view all(reinterpret_cast<const char*>(buffer.data()), buffer.size());
    const auto bounds = view(offsets);
    for (size_t i = 1; i < bounds.size(); ++i) {
        const std::string_view text = all.substr(bounds[i - 1], bounds[i] - bounds[i - 1]);
        visit(text.starts_with(prefix) ? text.substr(prefix.size()) : text);
    }
}

nb::tuple match_texts(ArrayIn<uint8_t> keys, ArrayIn<uint64_t> key_offsets, ArrayIn<uint8_t> sought,
                      ArrayIn<uint64_t> sought_offsets, std::string prefix) {
    std::vector<uint32_t> of_keys, of_sought;
    without_gil([&] {
        Names names;
        for_each_text(keys, key_offsets, prefix, [&](auto text) { of_keys.push_back(names.add(text)); });
        for_each_text(sought, sought_offsets, prefix, [&](auto text) { of_sought.push_back(names.find(text)); });
    });
    return nb::make_tuple(take(of_keys), take(of_sought));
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

bool sound_labelling(uint32_t node_count, uint32_t label_count, Array nodes, Array codes) {
    return without_gil([&] { return is_labelling(node_count, label_count, view(nodes), view(codes)); });
}

bool sound_edges(Array starts, uint32_t label_count, bool directed, uint64_t pairs, Array sources, Array targets,
                 Array codes) {
    return without_gil([&] {
        return are_edges(view(starts), label_count, directed, pairs, view(sources), view(targets), view(codes));
    });
}

bool sound_offsets(ArrayIn<uint8_t> text, ArrayIn<uint64_t> offsets) {
    return without_gil([&] { return are_offsets(view(text), view(offsets)); });
}

nb::tuple linked_preorder(Array items, Array ends, uint32_t step_up) {
    PreorderTrees trees = without_gil([&] { return link_preorder(view(items), view(ends), step_up); });
    return nb::make_tuple(to_memoryview(std::move(trees.labels)), to_memoryview(std::move(trees.parents)),
                          to_memoryview(std::move(trees.children)), to_memoryview(std::move(trees.starts)),
                          trees.first_bad_tree);
}

}  // namespace

NB_MODULE(parse, module) {
    module.attr("NO_LABEL") = no_label;
    module.attr("ABSENT") = Names::absent;
    module.def("merge_labelling", merged_labelling);
    module.def("merge_edges", merged_edges);
    module.def("count_lines", [](const nb::bytes& text) { return count_lines({text.c_str(), text.size()}); });
    module.def("is_labelling", sound_labelling);
    module.def("are_edges", sound_edges);
    module.def("are_offsets", sound_offsets);
    module.def("link_preorder", linked_preorder);
    module.def("match_texts", match_texts);
    module.def("number_in", number_in);
    module.def("split_rows", split_rows);
    nb::class_<TableParser>(module, "TableParser")
        .def("__init__", make_table_parser, "delimiter"_a, "comments"_a, "first_line"_a, "width"_a, "ids"_a,
             "id_titles"_a, "no_id"_a, "texts"_a, "number"_a.none())
        .def("feed", feed<TableParser>)
        .def("open_bytes", &TableParser::open_bytes)
        .def("finish", finish_table);
    nb::class_<LgParser>(module, "LgParser").def(nb::init<>()).def("feed", feed<LgParser>).def("finish", finish_lg);
}
