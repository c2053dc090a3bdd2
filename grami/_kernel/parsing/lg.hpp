// The .lg format in all its dialects: t starts a graph, v gives a node a label, e gives an edge a label.
#pragma once

#include <deque>
#include <string>
#include <utility>

#include "names.hpp"

namespace grami {

class LgParser {
public:
    // A graph's first node, the number of its t line, and that line without the t.
    struct Header {
        uint32_t first_node;
        uint64_t line;
        std::string text;
    };

    void feed(std::string_view block);
    void finish() { end_graph(); }

    // In the code arrays 0 means no label, and any other code is one more than the label's number.
    Names ids, node_labels, edge_labels;
    std::vector<uint32_t> nodes, node_codes, sources, targets, edge_codes;
    std::vector<Header> headers;

private:
    void read_line(std::string_view line);
    void read_node(std::string_view rest);
    void read_edge(std::string_view rest);
    void start_graph(std::string_view header);
    void end_graph();
    void number_ends();
    uint32_t label_code(std::string_view& rest, Names& labels);
    bool next_word(std::string_view& rest, std::string_view& word);
    std::string_view quoted_word(std::string_view& rest);

    uint64_t line_ = 0;
    bool in_graph_ = false;
    std::deque<std::string> unquoted_;  // Owns the words that were in double quotes, while views of them wait.
    // The ends of the latest edges and their lines. They are numbered in batches, which is faster.
    std::vector<std::string_view> ends_;
    std::vector<uint64_t> edge_lines_;
    std::vector<uint32_t> end_codes_;
    // Edges may come before their nodes. These are the nodes that an edge named first, each with that line.
    std::vector<std::pair<uint32_t, uint64_t>> awaited_;
    size_t first_labelling_ = 0;  // Where the current graph's rows start in `nodes`.
};

}  // namespace grami
