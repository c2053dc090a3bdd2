#include "normalise.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "pages.hpp"

namespace grami {
namespace {

void require(bool holds) {
    if (!holds) throw std::out_of_range("the arrays differ in length, or name a node or label that does not exist");
}

void require_below(Codes values, size_t bound) {
    uint32_t largest = 0;
    for (uint32_t value : values) largest = std::max(largest, value);
    require(values.empty() || largest < bound);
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

// Sorts one source's rows, counts its pairs, and returns the rows that remain without the repeats.
template <class Row>
std::span<Row> merge_rows(std::span<Row> rows, MergedEdges& edges) {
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
    return {rows.begin(), std::unique(rows.begin(), rows.end())};
}

// Sorts and merges in place rows that are grouped in bands of 2^shift sources. Band b ends at row ends[b].
template <class Row>
void merge_bands(MergedEdges& edges, std::span<const size_t> ends, int shift) {
    constexpr bool weighted = std::is_same_v<Row, WeightedRow>;
    std::vector<Row> rows;
    std::vector<size_t> next;
    size_t start = 0, kept = 0;
    for (size_t band = 0; band < ends.size(); start = ends[band++]) {
        const auto first = static_cast<uint32_t>(band << shift);
        next.assign((size_t{1} << shift) + 1, 0);
        for (size_t at = start; at < ends[band]; ++at) ++next[edges.sources[at] - first + 1];
        std::partial_sum(next.begin(), next.end(), next.begin());
        rows.resize(next.back());
        for (size_t at = start; at < ends[band]; ++at) {
            Row& row = rows[next[edges.sources[at] - first]++];
            key(row) = packed(edges.targets[at], edges.codes[at]);
            if constexpr (weighted) row.second = std::bit_cast<uint64_t>(edges.weights[at]);
        }
        for (size_t source = 0, from = 0; from < rows.size(); from = next[source++]) {
            for (Row& row : merge_rows(std::span(rows).subspan(from, next[source] - from), edges)) {
                edges.sources[kept] = first + static_cast<uint32_t>(source);
                edges.targets[kept] = high(key(row));
                edges.codes[kept] = low(key(row));
                if constexpr (weighted) edges.weights[kept] = std::bit_cast<double>(row.second);
                ++kept;
            }
        }
    }
    for (auto* column : {&edges.sources, &edges.targets, &edges.codes}) column->resize(kept);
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

    // Rows go straight into the result, so that beside it only the raw rows are ever in memory. They go by bands of
    // sources first: a counting sort over all sources at once would miss the cache on every row.
    const int shift = std::max(0, static_cast<int>(std::bit_width(node_count)) - 8);
    MergedEdges edges;
    std::vector<size_t> next((node_count >> shift) + 2);
    for (size_t row = 0; row < count; ++row) {
        if (sources[row] != targets[row]) ++next[(source_of(row) >> shift) + 1];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    edges.loops = count - next.back();
    for (auto* column : {&edges.sources, &edges.targets, &edges.codes}) resize_in_room(*column, next.back());
    resize_in_room(edges.weights, weights.empty() ? 0 : next.back());
    for (size_t row = 0; row < count; ++row) {
        if (sources[row] == targets[row]) continue;
        const size_t at = next[source_of(row) >> shift]++;
        edges.sources[at] = source_of(row);
        edges.targets[at] = directed ? targets[row] : std::max(sources[row], targets[row]);
        edges.codes[at] = recode[codes[row]];
        // Adding zero turns -0 into 0, so that equal weights have equal bits.
        if (!weights.empty()) edges.weights[at] = std::isnan(weights[row]) ? NAN : weights[row] + 0.0;
    }
    next.pop_back();
    weights.empty() ? merge_bands<uint64_t>(edges, next, shift) : merge_bands<WeightedRow>(edges, next, shift);
    edges.used = close_gaps(edges.codes, recode.size());
    return edges;
}

}  // namespace grami
