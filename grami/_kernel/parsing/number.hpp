// Numbers as spreadsheets in any country write them: 1234.5, 1234,5, 1,234.5, 1.234,5, 1 234,5 or 1.2E+03.
#pragma once

#include <optional>
#include <string_view>

namespace grami {

enum class Mark { point, comma, none };

struct Number {
    double value;
    Mark decimal;   // The decimal mark that this spelling implies.
    bool doubtful;  // As in 1,234: the mark was read as a decimal one, but may group thousands.
};

std::optional<Number> parse_number(std::string_view text);

}  // namespace grami
