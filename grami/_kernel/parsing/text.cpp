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

size_t count_lines(std::string_view text) {
    size_t count = 0;
    for (size_t start = 0; start < text.size(); start += 240) {
        uint8_t few = 0;  // With a count of one byte, the compiler compares and adds sixteen at a time.
        for (char c : text.substr(start, 240)) few = static_cast<uint8_t>(few + (c == '\n'));
        count += few;
    }
    return count;
}

std::string_view trimmed(std::string_view text) {
    const auto plain = [](char c) { return c > ' ' && c < 0x7F; };
    if (text.empty() || (plain(text.front()) && plain(text.back()))) return text;
    static constexpr std::string_view spaces[] = {" ",        "\t",           "\n",           "\f",
                                                  "\xC2\xA0", "\xE2\x80\x8B", "\xE2\x80\xAF", "\xE3\x80\x80"};
    for (size_t before = 0; before != text.size();) {
        before = text.size();
        for (std::string_view space : spaces) {
            if (text.starts_with(space)) text.remove_prefix(space.size());
            if (text.ends_with(space)) text.remove_suffix(space.size());
        }
    }
    return text;
}

}  // namespace grami
