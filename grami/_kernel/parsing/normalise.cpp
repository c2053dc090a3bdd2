#include "normalise.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace grami {
namespace {

void require(bool holds) {
    if (!holds) throw std::out_of_range("the arrays differ in length, or name a node or label that does not exist");
}

void require_below(Codes values, size_t bound) {
    require(values.empty() || *std::max_element(values.begin(), values.end()) < bound);
}

// Renumbers `codes` without gaps, and returns what each new code stood for.
std::vector<uint32_t> close_gaps(std::vector<uint32_t>& codes, size_t label_count) {
    std::vector<uint32_t> renumbered(label_count + 1), used;
    for (uint32_t code : codes) renumbered[std::min<size_t>(code, label_count)] = 1;
    for (size_t code = 0; code <= label_count; ++code) {
        if (!renumbered[code]) continue;
        renumbered[code] = static_cast<uint32_t>(used.size());
        used.push_back(code == label_count ? no_label : static_cast<uint32_t>(code));
    }
    for (uint32_t& code : codes) code = renumbered[std::min<size_t>(code, label_count)];
    return used;
}

uint64_t packed(uint32_t high, uint32_t low) { return uint64_t{high} << 32 | low; }
uint32_t high(uint64_t both) { return static_cast<uint32_t>(both >> 32); }
uint32_t low(uint64_t both) { return static_cast<uint32_t>(both); }

// A row of one source: target and code, then the weight's bits, which unlike NaN can be ordered and compared.
using WeightedRow = std::pair<uint64_t, uint64_t>;
uint64_t& key(uint64_t& row) { return row; }
uint64_t& key(WeightedRow& row) { return row.first; }

// Sorts and merges each source's rows in place. Source s owns the rows up to ends[s].
template <class Row>
void merge_rows(MergedEdges& edges, const std::vector<size_t>& ends) {
    constexpr bool weighted = std::is_same_v<Row, WeightedRow>;
    std::vector<Row> rows;
    size_t at = 0, kept = 0;
    for (uint32_t source = 0; source + 1 < ends.size(); ++source) {
        for (rows.clear(); at < ends[source]; ++at) {
            key(rows.emplace_back()) = packed(edges.targets[at], edges.codes[at]);
            if constexpr (weighted) rows.back().second = std::bit_cast<uint64_t>(edges.weights[at]);
        }
        std::sort(rows.begin(), rows.end());
        bool relabelled = false;
        for (size_t row = 0; row < rows.size(); ++row) {
            const bool repeat = row > 0 && high(key(rows[row])) == high(key(rows[row - 1]));
            edges.pairs += !repeat;
            if (low(key(rows[row])) != no_label) continue;
            edges.unlabelled_pairs += !repeat;
            // A bare row beside labelled ones adds no label to the edge, though it may add a weight.
            if (repeat && low(key(rows[row - 1])) != no_label) {
                key(rows[row]) = key(rows[row - 1]);
                relabelled = true;
            }
        }
        if (relabelled) std::sort(rows.begin(), rows.end());
        rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
        for (Row& row : rows) {
            edges.sources.push_back(source);
            edges.targets[kept] = high(key(row));
            edges.codes[kept] = low(key(row));
            if constexpr (weighted) edges.weights[kept] = std::bit_cast<double>(row.second);
            ++kept;
        }
    }
    edges.targets.resize(kept);
    edges.codes.resize(kept);
    if constexpr (weighted) edges.weights.resize(kept);
}

}  // namespace

MergedLabelling merge_labelling(uint32_t node_count, Codes nodes, Codes codes, Codes recode) {
    require(nodes.size() == codes.size());
    require_below(nodes, node_count);
    require_below(codes, recode.size());
    std::vector<uint64_t> rows;
    rows.reserve(nodes.size());
    for (size_t row = 0; row < nodes.size(); ++row) {
        if (recode[codes[row]] != no_label) rows.push_back(packed(nodes[row], recode[codes[row]]));
    }
    if (!std::is_sorted(rows.begin(), rows.end())) std::sort(rows.begin(), rows.end());
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());

    MergedLabelling merged;
    merged.nodes.reserve(rows.size());
    merged.codes.reserve(rows.size());
    for (uint64_t row : rows) {
        merged.labelled_nodes += merged.nodes.empty() || merged.nodes.back() != high(row);
        merged.nodes.push_back(high(row));
        merged.codes.push_back(low(row));
    }
    if (rows.empty()) {
        merged.nodes.resize(node_count);
        std::iota(merged.nodes.begin(), merged.nodes.end(), 0u);
        merged.codes.assign(node_count, no_label);
        merged.labelled_nodes = node_count;
    }
    merged.used = close_gaps(merged.codes, recode.size());
    return merged;
}

MergedEdges merge_edges(uint32_t node_count, bool directed, Codes sources, Codes targets, Codes codes,
                        std::span<const double> weights, Codes recode) {
    const size_t count = sources.size();
    require(targets.size() == count && codes.size() == count && (weights.empty() || weights.size() == count));
    require_below(sources, node_count);
    require_below(targets, node_count);
    require_below(codes, recode.size());
    const auto source_of = [&](size_t row) { return directed ? sources[row] : std::min(sources[row], targets[row]); };

    // A counting sort by source, straight into the result: beside it, only the raw rows are ever in memory.
    MergedEdges edges;
    std::vector<size_t> next(size_t{node_count} + 1);
    for (size_t row = 0; row < count; ++row) {
        if (sources[row] != targets[row]) ++next[source_of(row) + 1];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    edges.loops = count - next.back();
    edges.sources.reserve(next.back());
    edges.targets.resize(next.back());
    edges.codes.resize(next.back());
    edges.weights.resize(weights.empty() ? 0 : next.back());
    for (size_t row = 0; row < count; ++row) {
        if (sources[row] == targets[row]) continue;
        const size_t at = next[source_of(row)]++;
        edges.targets[at] = directed ? targets[row] : std::max(sources[row], targets[row]);
        edges.codes[at] = recode[codes[row]];
        // Adding zero turns -0 into 0, so that equal weights have equal bits.
        if (!weights.empty()) edges.weights[at] = std::isnan(weights[row]) ? NAN : weights[row] + 0.0;
    }
    weights.empty() ? merge_rows<uint64_t>(edges, next) : merge_rows<WeightedRow>(edges, next);
    edges.used = close_gaps(edges.codes, recode.size());
    return edges;
}

}  // namespace grami
