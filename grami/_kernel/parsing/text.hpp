// What the parsers share. They take blocks of whole lines in UTF-8, each line ended by a line feed.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace grami {

// Throws std::invalid_argument, which reaches Python as a ValueError that reads "line N: problem".
[[noreturn]] void fail(uint64_t line, const std::string& problem);

// Users' text for a message: in quotes, and cut short between two characters if it is long.
std::string shown(std::string_view text);

// Removes the first line from `block` and returns it without its line feed.
inline std::string_view take_line(std::string_view& block) {
    const size_t end = block.find('\n');
    const std::string_view line = block.substr(0, end);
    block.remove_prefix(end == block.npos ? block.size() : end + 1);
    return line;
}

size_t count_lines(std::string_view text);

inline bool is_blank(char c) { return c == ' ' || c == '\t'; }

// The text without the spaces around it, the no-break and zero-width ones of pasted text among them.
std::string_view trimmed(std::string_view text);

}  // namespace grami
