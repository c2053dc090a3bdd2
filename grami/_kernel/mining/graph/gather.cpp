#include "mining/graph/gather.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "mining/core/workers.hpp"
#include "parsing/pages.hpp"

namespace grami {

namespace {

constexpr std::size_t rows_at_once = 1 << 15, rows_for_a_thread = 1 << 17, most_threads = 8;
// A full piece is put aside, not grown, so a large type is never copied and wastes no capacity.
constexpr std::size_t piece_size = 1 << 15;
constexpr std::size_t rows_ahead = 16;

struct Entry {
    u32 label, value;
};

// Each node's labels, with its value under each.
class Entries {
public:
    Entries(const Index& index, Workers& workers) {
        std::size_t count = 0;
        for (u32 label = 0; label < index.label_count(); ++label) count += index.label_size(label);
        auto each_entry = [&](auto visit) {
            for (u32 label = 0, seen = 0; label < index.label_count(); ++label) {
                for (u32 value = 0; value < index.label_size(label); ++value) {
                    if (++seen % rows_at_once == 0) workers.poll(0);
                    visit(index.nodes_of(label)[value], Entry{label, value});
                }
            }
        };
        resize_in_room(entries_, count);
        if (index.one_label_each() && count == index.node_count()) {
            each_entry([&](u32 node, Entry entry) { entries_[node] = entry; });
            return;
        }
        resize_in_room(starts_, std::size_t{index.node_count()} + 2);
        each_entry([&](u32 node, Entry) { ++starts_[node + 2]; });
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        each_entry([&](u32 node, Entry entry) { entries_[starts_[node + 1]++] = entry; });
    }

    std::span<const Entry> of(u32 node) const {
        if (starts_.empty()) return {&entries_[node], 1};
        return {entries_.data() + starts_[node], entries_.data() + starts_[node + 1]};
    }

    void expect(u32 node) const {
        prefetch(starts_.empty() ? static_cast<const void*>(&entries_[node]) : &starts_[node]);
    }

private:
    std::vector<Entry> entries_;
    std::vector<u32> starts_;  // Empty if node n has just entry n, which spares a cache miss an edge.
};

struct Piece {
    TypeKey key;
    std::vector<ValuePair> pairs;
};

// One thread's pieces: an open one for each type that it has met, in a hash table, and the full ones.
class alignas(64) Sorter {
public:
    void add(TypeKey key, ValuePair pair, const std::function<bool(TypeKey)>& wanted) {
        Slot* slot = &find(key);
        if (slot->state == State::free) {
            if (2 * ++used_ > slots_.size()) grow();
            *(slot = &find(key)) = {key, wanted(key) ? State::wanted : State::unwanted, {}};
        }
        if (slot->state == State::unwanted) return;
        if (slot->pairs.size() == piece_size) {
            full_.push_back({key, std::exchange(slot->pairs, {})});
            slot->pairs.reserve(piece_size);
        }
        slot->pairs.push_back(pair);
    }

    void move_to(std::vector<Piece>& pieces) {
        for (Piece& piece : full_) pieces.push_back(std::move(piece));
        for (Slot& slot : std::exchange(slots_, {})) {
            if (slot.state == State::wanted) pieces.push_back({slot.key, std::move(slot.pairs)});
        }
    }

private:
    enum class State : u32 { free, wanted, unwanted };
    struct Slot {
        TypeKey key{};
        State state = State::free;
        std::vector<ValuePair> pairs;
    };

    Slot& find(TypeKey key) {
        for (u64 at = scramble((u64{key[0]} << 42) + (u64{key[2]} << 21) + key[1]);; ++at) {
            Slot& slot = slots_[at & (slots_.size() - 1)];
            const bool same = ((slot.key[0] ^ key[0]) | (slot.key[1] ^ key[1]) | (slot.key[2] ^ key[2])) == 0;
            if (same || slot.state == State::free) return slot;
        }
    }

    void grow() {
        for (Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
            if (slot.state != State::free) find(slot.key) = std::move(slot);
        }
    }

    std::vector<Slot> slots_ = std::vector<Slot>(256);
    std::size_t used_ = 0;
    std::vector<Piece> full_;
};

std::vector<GatheredType> by_type(std::vector<Sorter>& sorters) {
    std::vector<Piece> pieces;
    for (Sorter& sorter : sorters) sorter.move_to(pieces);
    std::ranges::sort(pieces, {}, &Piece::key);
    std::vector<GatheredType> types;
    for (Piece& piece : pieces) {
        if (types.empty() || types.back().key != piece.key) types.push_back({piece.key, {}});
        types.back().pairs.push_back(std::move(piece.pairs));
    }
    return types;
}

}  // namespace

std::size_t pairs_for_each_edge(const Index& index) {
    std::size_t values = 0;
    for (u32 label = 0; label < index.label_count(); ++label) values += index.label_size(label);
    const std::size_t labels_each = std::max<std::size_t>(1, values / std::max(1u, index.node_count()));
    return labels_each * labels_each;
}

u32 threads_for(std::size_t rows, const Workers& workers) {
    return static_cast<u32>(std::min({1 + rows / rows_for_a_thread, most_threads, std::size_t{workers.count()}}));
}

std::vector<GatheredType> gather_types(const Index& index, EdgeRows rows, Workers& workers,
                                       const std::function<bool(TypeKey)>& wanted) {
    const Entries entries(index, workers);
    const std::size_t count = rows.sources.size();
    auto add_row = [&](Sorter& sorter, std::size_t row) {
        const u32 source = rows.sources[row], target = rows.targets[row], label = rows.labels[row];
        const bool only_another_weight =
            row && target == rows.targets[row - 1] && source == rows.sources[row - 1] && label == rows.labels[row - 1];
        if (only_another_weight) return;
        for (Entry near : entries.of(source)) {
            for (Entry far : entries.of(target)) {
                const bool turned = !index.directed() && far.label < near.label;
                const Entry from = turned ? far : near, to = turned ? near : far;
                sorter.add({from.label, label, to.label}, {from.value, to.value}, wanted);
            }
        }
    };
    const std::size_t pairs_each = pairs_for_each_edge(index);
    const std::size_t piece = std::max<std::size_t>(64, rows_at_once / pairs_each);
    std::vector<Sorter> sorters(threads_for(count * pairs_each, workers));
    std::atomic<std::size_t> next_sorter{0}, next_row{0};
    workers.run(sorters.size(), [&](u32 worker) {
        // The pool may have more threads awake than were asked for.
        const std::size_t own = next_sorter.fetch_add(1, relaxed);
        for (std::size_t first; own < sorters.size() && (first = next_row.fetch_add(piece, relaxed)) < count;) {
            workers.poll(worker);
            for (std::size_t row = first; row < std::min(count, first + piece); ++row) {
                if (row + rows_ahead < count) entries.expect(rows.targets[row + rows_ahead]);
                add_row(sorters[own], row);
            }
        }
    });
    return by_type(sorters);
}

}  // namespace grami
