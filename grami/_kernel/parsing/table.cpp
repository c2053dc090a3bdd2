#include "table.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "number.hpp"
#include "text.hpp"

namespace grami {
namespace {

bool means_missing(std::string_view cell) {
    static constexpr std::string_view marks[] = {"",    "-",   "NA",   "N/A",  "n/a", "#N/A",
                                                 "NaN", "nan", "NULL", "null", "None"};
    return std::find(std::begin(marks), std::end(marks), cell) != std::end(marks);
}

[[noreturn]] void fail_on_quote(uint64_t line) {
    fail(line, "a cell starts with a quote that is not closed. Close it, or write a quote inside quotes as \"\".");
}

}  // namespace

void NumberColumn::add(std::string_view cell, uint64_t line) {
    const std::optional<Number> number = parse_number(cell);
    if (!number) {
        if (!first_unreadable.line && !means_missing(cell)) first_unreadable = {line, shown(cell)};
    } else if (number->decimal != Mark::none) {
        Evidence& evidence = marks[static_cast<size_t>(number->decimal)];
        if (number->doubtful) {
            if (evidence.doubtful_rows.empty()) evidence.first_doubtful = {line, shown(cell)};
            evidence.doubtful_rows.push_back(values.size());
        } else {
            evidence.is_decimal = true;
        }
    }
    values.push_back(number ? number->value : NAN);
}

TableParser::TableParser(Dialect dialect, TablePlan plan)
    : id_codes(plan.ids.size()),
      texts(plan.texts.size()),
      splitter_(std::move(dialect), false),
      plan_(std::move(plan)) {}

void TableParser::feed(std::string_view block) {
    waiting_ids_.clear();
    std::string joined = std::exchange(open_row_, {});
    if (!joined.empty()) block = joined.append(block);
    for (; line_ < plan_.first_line && !block.empty(); ++line_) take_line(block);
    while (!block.empty() && open_row_.empty()) {
        const uint64_t line = line_;
        switch (splitter_.next(block, line_)) {
            case RowSplitter::Outcome::row:
                read_row(line);
                break;
            case RowSplitter::Outcome::comment:
                ++comments;
                break;
            case RowSplitter::Outcome::open_quote:
                open_row_ = block;
                break;
            case RowSplitter::Outcome::stray_quote:
                fail_on_quote(line);
        }
        if (waiting_ids_.size() >= 1024) number_ids();
    }
    number_ids();
}

void TableParser::finish() const {
    if (!open_row_.empty()) fail_on_quote(line_);
}

void TableParser::read_row(uint64_t line) {
    const std::span<const std::string_view> cells = splitter_.cells;
    if (!has_text(cells)) return;
    if (cells.size() > plan_.width && has_text(cells.subspan(plan_.width))) {
        fail(line, "the row has " + std::to_string(cells.size()) + " cells, and the table " +
                       std::to_string(plan_.width) +
                       " columns. Put a cell that holds the delimiter in double "
                       "quotes, or give the right --delimiter.");
    }
    bool complete = true, repeats_header = !plan_.id_titles.empty() && plan_.id_titles.size() == plan_.ids.size();
    for (size_t i = 0; i < plan_.ids.size(); ++i) {
        if (plan_.ids[i] >= cells.size()) {
            fail(line, "the row ends after " + shown(cells.back()) + ", but column " +
                           std::to_string(plan_.ids[i] + 1) +
                           " must name a node. Complete the row, or start it with # to skip it.");
        }
        const std::string_view id = cells[plan_.ids[i]];
        complete = complete && !id.empty() && id != plan_.no_id;
        repeats_header = repeats_header && id == plan_.id_titles[i];
    }
    if (!complete || repeats_header) {
        ++(complete ? repeated_headers : rows_without_id);
        return;
    }
    const auto cell = [&](size_t column) { return column < cells.size() ? cells[column] : std::string_view(); };
    for (size_t column : plan_.ids) waiting_ids_.push_back(cells[column]);
    for (size_t i = 0; i < texts.size(); ++i) texts[i].codes.push_back(texts[i].names.add(cell(plan_.texts[i])));
    if (plan_.number) numbers.add(cell(*plan_.number), line);
}

void TableParser::number_ids() {
    std::vector<uint32_t> codes(waiting_ids_.size());
    ids.add_all(waiting_ids_, codes);
    for (size_t at = 0; at < codes.size();) {
        for (auto& column : id_codes) column.push_back(codes[at++]);
    }
    waiting_ids_.clear();
    splitter_.release_cells();
}

}  // namespace grami
