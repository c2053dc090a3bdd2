#include "text.hpp"

#include <stdexcept>

namespace grami {

void fail(uint64_t line, const std::string& problem) {
    throw std::invalid_argument("line " + std::to_string(line) + ": " + problem);
}

std::string shown(std::string_view text) {
    size_t length = 60;
    if (text.size() <= length) return std::string("'").append(text).append("'");
    while (length > 0 && (static_cast<uint8_t>(text[length]) & 0xC0) == 0x80) --length;
    return std::string("'").append(text.substr(0, length)).append("...'");
}

}  // namespace grami
