// Reads chosen columns of delimited text into arrays: ids and labels as codes, weights as numbers.
#pragma once

#include <optional>
#include <string>

#include "names.hpp"
#include "rows.hpp"

namespace grami {

struct TablePlan {
    uint64_t first_line;                 // The lines above it hold titles and the header.
    size_t width;                        // A row with text beyond this is an error.
    std::vector<size_t> ids;             // These columns share one numbering.
    std::vector<std::string> id_titles;  // A row that repeats these, as in joined files, is skipped.
    std::string no_id;                   // A row is skipped if an id is this, or empty.
    std::vector<size_t> texts;
    std::optional<size_t> number;
};

struct TextColumn {
    Names names;
    std::vector<uint32_t> codes;
};

struct NumberColumn {
    struct Cell {
        uint64_t line = 0;  // 0 if there is none.
        std::string text;
    };
    // What the column shows of the point or the comma. Python decides from this what 1,234 means.
    struct Evidence {
        bool is_decimal = false;
        std::vector<uint64_t> doubtful_rows;
        Cell first_doubtful;
    };

    void add(std::string_view cell, uint64_t line);

    std::vector<double> values;  // NaN where a cell is missing or unreadable.
    Evidence marks[2];
    Cell first_unreadable;
};

class TableParser {
public:
    TableParser(Dialect dialect, TablePlan plan);

    void feed(std::string_view block);
    void finish() const;
    // The size of a row whose quote is still open.
    size_t open_bytes() const { return open_row_.size(); }

    Names ids;
    std::vector<std::vector<uint32_t>> id_codes;
    std::vector<TextColumn> texts;
    NumberColumn numbers;
    uint64_t rows_without_id = 0, repeated_headers = 0, comments = 0;

private:
    void read_row(uint64_t line);
    void number_ids();

    RowSplitter splitter_;
    TablePlan plan_;
    uint64_t line_ = 1;
    std::string open_row_;
    std::vector<std::string_view> waiting_ids_;
};

}  // namespace grami
