#include "mining/csp/witness_extension.hpp"

#include <stdexcept>

#include "mining/core/poller.hpp"
#include "mining/csp/block_prover.hpp"
#include "mining/csp/witness_views.hpp"

namespace grami {

namespace {

constexpr u8 new_node = Extension::new_node;
// Copying a domain into bytes pays if the parents have a witness for every so many of its values.
constexpr u32 most_values_for_each_witness = 24;
// A witness that lacks a closing edge is repaired by giving one end of it another node. That is worth trying for an end
// with few neighbours, and among the hubs of a row.
constexpr u32 most_ties_to_repair = 4, most_values_tried = 32;
// A search costs about as much as this many repairs, so repairs that succeed less often are stopped.
constexpr u64 most_repairs_for_each_match = 24;

template <class Value>
class WitnessExtender {
public:
    WitnessExtender(const Index& index, Workers& workers, u32 worker)
        : index_(index), prover_(index, false), poll_(workers, worker, 64) {}

    u64 extended = 0;

    void extend(Candidate& child) {
        if (!child.domains || !child.domains->has_proofs()) throw std::invalid_argument("the CSP is not open");
        Domains& domains = *child.domains;
        if (domains.consistent || !domains.undecided()) return;
        list_witness_views(index_, child, views_);
        if (views_.empty()) return;
        // A parent's witnesses are rarely in the cache, and the first view reads them all.
        views_[0].witnesses->expect();
        domains.shared = false;
        prover_.attach(child.shape, domains);
        shape_ = &child.shape;
        u64 values = 0;
        for (const Domain& domain : domains.all()) values += u64{domain.word_count} * 64;
        const u64 witnesses = views_[0].witnesses->count();
        if (values <= witnesses * domains.all().size() * most_values_for_each_witness) {
            extend_into<ByteSet>();
        } else {
            extend_into<BitSet>();
        }
        domains.witnesses.fit();
    }

private:
    // A variable's tie to a neighbour that has its values.
    struct Tie {
        const Value* neighbour;
        const Relation* relation;  // From the neighbour.
    };

    template <class Set>
    void extend_into() {
        BlockProver<Value, Set> prover(prover_, block_, room_);
        for (const WitnessView& view : views_) {
            const auto [source, target, kind] = view.added;
            const u32 leaf = view.sources[source] == new_node   ? source
                             : view.sources[target] == new_node ? target
                                                                : new_node;
            if (!extend_view(prover, view, leaf)) return;
        }
        for (const WitnessView& view : views_) {
            const auto [source, target, kind] = view.added;
            if (view.sources[source] == new_node || view.sources[target] == new_node) continue;
            for (const u32 end : {source, target}) {
                if (degree_of(end) <= most_ties_to_repair && !extend_view(prover, view, end)) return;
            }
        }
    }

    u32 degree_of(u32 variable) const {
        auto touches = [&](Edge edge) { return edge.source == variable || edge.target == variable; };
        return static_cast<u32>(std::ranges::count_if(shape_->edges, touches));
    }

    // The variable `unplaced` gets new values, unless it is `new_node`. Returns whether proofs are still wanted.
    template <class Set>
    bool extend_view(BlockProver<Value, Set>& prover, const WitnessView& view, u32 unplaced) {
        const Witnesses& witnesses = *view.witnesses;
        const bool repairs = unplaced != new_node && view.sources[unplaced] != new_node;
        u64 tried = 0, mended = 0;
        // The last witnesses proved the rarest values. Taken first, they make many of the earlier ones needless.
        for (u32 first = witnesses.count(); first > 0;) {
            first -= block_.size = std::min(block_size, first);
            poll_();
            for (u32 variable = 0; variable < shape_->size(); ++variable) {
                block_.columns[variable] =
                    variable == unplaced ? placed_ : witnesses.column<Value>(view.sources[variable]) + first;
            }
            prover.choose_wanted(unplaced);
            if (!block_.chosen.size()) continue;
            if (repairs && tried >= (1 + mended) * most_repairs_for_each_match) break;
            tried += block_.chosen.size();
            unplaced == new_node ? keep_joined(view.added) : place(unplaced);
            mended += block_.chosen.size();
            if (!block_.chosen.size()) continue;
            extended += block_.chosen.size();
            prover.prove_chosen();
            if (!prover_.domains().undecided()) return false;
        }
        return true;
    }

    void keep_joined(Edge edge) {
        const Relation &forward = index_.relation(index_.link(edge.kind, false)),
                       &backward = index_.relation(index_.link(edge.kind, true));
        const Value *sources = block_.columns[edge.source], *targets = block_.columns[edge.target];
        block_.chosen.keep_if([&](u32 match) {
            const u32 source = sources[match], target = targets[match];
            if (const u64* bits = forward.bitmap(source)) return has(bits, target);
            return backward.row(target).contains(source);
        });
    }

    void place(u32 variable) {
        ties_.clear();
        for (const auto [source, target, kind] : shape_->edges) {
            if (target == variable)
                ties_.push_back({block_.columns[source], &index_.relation(index_.link(kind, false))});
            if (source == variable)
                ties_.push_back({block_.columns[target], &index_.relation(index_.link(kind, true))});
        }
        const Rivals<Value> rivals(prover_, block_, variable);
        ties_.size() == 1 ? place_leaves(ties_[0], rivals) : place_between(rivals);
    }

    // A witness takes the free neighbour of the highest degree, which is the likeliest to be extended again. A match
    // that is not kept takes that of the lowest, which is the likeliest to be free and unproven.
    void place_leaves(const Tie tie, const Rivals<Value>& rivals) {
        const bool hubs_first = prover_.domains().witnesses.has_room();
        const std::ptrdiff_t step = hubs_first ? -1 : 1;
        const u32* option[block_size];
        u32 left[block_size];
        block_.chosen.keep_if([&](u32 match) {
            const Row row = tie.relation->row(tie.neighbour[match]);
            option[match] = row.values + (hubs_first && row.size ? row.size - 1 : 0);
            placed_[match] = static_cast<Value>(*option[match]);
            return (left[match] = row.size) > 0;
        });
        if (!rivals.any()) return;
        Selection waiting;
        rivals.choose_held(block_.chosen, placed_, waiting);
        if (!waiting.size()) return;
        while (waiting.size()) {
            waiting.keep_if([&](u32 match) {
                const bool has_more = --left[match] > 0;
                placed_[match] = static_cast<Value>(*(option[match] += has_more ? step : 0));
                return has_more;
            });
            rivals.choose_held(waiting, placed_, waiting);
        }
        block_.chosen.keep_if([&](u32 match) { return left[match] > 0; });
    }

    void place_between(const Rivals<Value>& rivals) {
        Row rows[most_nodes];
        const std::span<Row> all(rows, ties_.size());
        block_.chosen.keep_if([&](u32 match) {
            for (u32 tie = 0; tie < all.size(); ++tie)
                rows[tie] = ties_[tie].relation->row(ties_[tie].neighbour[match]);
            std::swap(rows[0], *std::ranges::min_element(all, {}, &Row::size));
            for (u32 tried = 1; tried <= std::min(rows[0].size, most_values_tried); ++tried) {
                const u32 value = rows[0].values[rows[0].size - tried];
                auto has_it = [&](const Row& row) { return row.contains(value); };
                if (!std::ranges::all_of(all.subspan(1), has_it) || rivals.hold(match, value)) continue;
                placed_[match] = static_cast<Value>(value);
                return true;
            }
            return false;
        });
    }

    const Index& index_;
    Prover prover_;
    Poller poll_;
    const Shape* shape_ = nullptr;
    std::vector<WitnessView> views_;
    std::vector<Tie> ties_;
    std::vector<SharedWord> room_;
    MatchBlock<Value> block_;
    Value placed_[block_size] = {};  // The column of the variable that gets new values.
};

template <class Value>
u64 extend_all(Workers& workers, const Index& index, std::span<Candidate* const> batch) {
    PerWorker<std::optional<WitnessExtender<Value>>> extenders(workers);
    PerWorker<u64> extended(workers);
    workers.for_each(batch.size(), [&](u32 worker, std::size_t item) {
        auto& extender = extenders[worker];
        if (!extender) extender.emplace(index, workers, worker);
        extender->extend(*batch[item]);
        extended[worker] = extender->extended;
    });
    return extended.sum();
}

}  // namespace

u64 extend_witnesses(Workers& workers, const Index& index, std::span<Candidate* const> batch) {
    return index.has_narrow_values() ? extend_all<u16>(workers, index, batch) : extend_all<u32>(workers, index, batch);
}

}  // namespace grami
