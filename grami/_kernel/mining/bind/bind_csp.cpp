#include <algorithm>
#include <cstring>
#include <stdexcept>
#include <utility>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "mining/bind/bind.hpp"
#include "mining/core/vectors.hpp"
#include "mining/csp/bicliques.hpp"
#include "mining/csp/cliques.hpp"
#include "mining/csp/consistency.hpp"
#include "mining/csp/cuts.hpp"
#include "mining/csp/obstructions.hpp"
#include "mining/csp/sweep.hpp"
#include "mining/csp/witness_extension.hpp"

namespace grami {

namespace {

Domains& working_domains(Candidate& candidate) {
    if (!candidate.domains || !candidate.domains->has_proofs()) throw std::invalid_argument("the CSP is not open");
    return *candidate.domains;
}

// Runs count(worker, candidate) over the batch, and returns the sum.
template <class Count>
u64 total(Workers& workers, const Batch& batch, Count count) {
    PerWorker<u64> sums(workers);
    workers.for_each(batch.size(), [&](u32 worker, std::size_t item) { sums[worker] += count(worker, *batch[item]); });
    return sums.sum();
}

u64 open_domains(Workers& workers, const Index& index, const Batch& batch, bool share_orbits, u32 threshold,
                 Goal goal) {
    return total(workers, batch, [&](u32, Candidate& candidate) {
        const bool fresh = !candidate.domains || !candidate.domains->has_proofs();
        if (fresh) candidate.domains.emplace(index, candidate.shape, share_orbits ? candidate.orbit.data() : nullptr);
        candidate.domains->threshold = threshold;
        candidate.domains->goal = goal;
        return fresh ? candidate.shape.size() - candidate.domains->all().size() : 0;
    });
}

u64 inherit_domains(Workers& workers, const Batch& batch) {
    return total(workers, batch, [](u32, Candidate& candidate) {
        return working_domains(candidate).consistent ? 0 : candidate.inherit_domains();
    });
}

u64 enforce_arc_consistency(Workers& workers, const Index& index, const Batch& batch) {
    PerWorker<std::optional<Propagator>> propagators(workers);
    return total(workers, batch, [&](u32 worker, Candidate& candidate) -> u64 {
        Domains& domains = working_domains(candidate);
        if (domains.consistent) return 0;
        std::optional<Propagator>& propagator = propagators[worker];
        if (!propagator) propagator.emplace(index, workers, worker);
        propagator->attach(candidate.shape, domains);
        propagator->enforce();
        return std::exchange(propagator->removed, 0);
    });
}

// Not a vector<bool>, whose items share words.
std::vector<u8> are_undecided(Workers& workers, const Batch& batch) {
    std::vector<u8> flags(batch.size());
    workers.do_chores(batch.size(), [&](std::size_t item) {
        flags[item] = !batch[item]->domains || batch[item]->domains->undecided();
    });
    return flags;
}

std::vector<u8> lack_few_proofs(Workers& workers, const Index& index, const Batch& batch, u32 max_nodes) {
    for (Candidate* candidate : batch) working_domains(*candidate);
    std::vector<u8> flags(batch.size());
    workers.do_chores(batch.size(), [&](std::size_t item) {
        const Domains& domains = *batch[item]->domains;
        const auto& labels = batch[item]->shape.labels;
        // Consistency alone may settle a pattern whose labels all differ.
        if (index.one_label_each() && std::ranges::adjacent_find(labels) == labels.end()) return;
        u64 lacking = 0, in_doubt = 0;
        for (const Domain& domain : domains.all()) {
            const u32 proven = domain.proven_count.load(relaxed);
            lacking += domains.threshold - std::min(domains.threshold, proven);
            in_doubt += domain.possible_count.load(relaxed) - proven;
        }
        const bool half_proven = domains.lower_bound() >= domains.threshold - domains.threshold / 2;
        flags[item] = !domains.consistent && 2 * lacking <= in_doubt && (half_proven || labels.size() >= max_nodes);
    });
    return flags;
}

std::pair<std::vector<u32>, std::vector<u32>> trim_frequent(Workers& workers, const Batch& batch, u64 threshold) {
    std::vector<u32> lower(batch.size()), upper(batch.size(), ~0u);
    workers.do_chores(batch.size(), [&](std::size_t item) {
        std::optional<Domains>& domains = batch[item]->domains;
        if (!domains) return;
        lower[item] = domains->lower_bound();
        upper[item] = domains->upper_bound();
        if (lower[item] < threshold) return;
        domains->disposable && !domains->undecided() ? domains.reset() : domains->forget_proofs();
    });
    return {std::move(lower), std::move(upper)};
}

void forget_domains(Workers& workers, const Batch& batch) {
    workers.do_chores(batch.size(), [&](std::size_t item) { batch[item]->domains.reset(); });
}

struct Meter {
    std::shared_ptr<WitnessMeter> bytes = std::make_shared<WitnessMeter>();
};

void plan_for_children(Workers& workers, const Index& index, const Batch& batch, const Meter& meter, std::size_t room,
                       u32 max_nodes) {
    workers.for_each(batch.size(), [&](u32, std::size_t item) {
        if (!working_domains(*batch[item]).consistent)
            batch[item]->plan_for_children(index, room, meter.bytes, max_nodes);
    });
}

u64 extend_batch_witnesses(Workers& workers, const Index& index, const Batch& batch) {
    return extend_witnesses(workers, index, batch);
}

u64 prove_by_cliques(Completions& completions, Workers& workers, const Index& index, const Batch& batch,
                     u32 fewest_uses) {
    if (index.directed()) throw std::invalid_argument("completions need an undirected graph");
    for (Candidate* candidate : batch) working_domains(*candidate);
    return completions.prove(workers, index, batch, fewest_uses);
}

u64 settle_batch_bicliques(Workers& workers, const Index& index, const Batch& batch, u64 paths_for_each_proof,
                           bool team_up) {
    if (!paths_for_each_proof) throw std::invalid_argument("a proof must be worth a path");
    return settle_bicliques(workers, index, batch, paths_for_each_proof, team_up);
}

u64 refute_batch_by_cuts(Workers& workers, const Index& index, const Batch& batch) {
    return total(workers, batch, [&](u32 worker, Candidate& candidate) {
        return refute_by_cuts(index, candidate.shape, working_domains(candidate), workers, worker);
    });
}

u64 refute_batch_by_obstructions(Workers& workers, const Index& index, const Batch& batch) {
    return total(workers, batch, [&](u32 worker, Candidate& candidate) {
        return refute_by_obstructions(index, candidate.shape, working_domains(candidate), workers, worker);
    });
}

// The graph nodes of a variable's values that are proven, or that are still possible.
template <SharedWord* Domain::* values>
nb::object nodes_in(const Index& index, Candidate& candidate, u32 variable) {
    const u32* nodes = index.nodes_of(candidate.shape.labels.at(variable));
    const Domain& domain = working_domains(candidate).of(variable);
    std::vector<u32> found;
    for (u32 word = 0; word < domain.word_count; ++word) {
        for (u32 offset : Members{(domain.*values)[word].load(relaxed)}) found.push_back(nodes[word * 64 + offset]);
    }
    return to_memoryview(std::move(found));
}

using TaskTuple = std::tuple<Candidate*, u64, std::vector<EdgeTuple>>;

SweepCounts sweep_tuples(Workers& workers, const Index& index, const std::vector<TaskTuple>& tuples, bool induced,
                         Shortcuts shortcuts, bool team_up) {
    std::vector<SweepTask> tasks;
    for (auto& [candidate, budget, part] : tuples) {
        working_domains(*candidate);
        tasks.push_back({candidate, budget, to_edges(part, candidate->shape.size())});
    }
    return sweep(workers, index, tasks, induced, shortcuts, team_up);
}

nb::bytes export_domains(const Candidate& candidate, bool with_witnesses) {
    const std::vector<u64> words = candidate.domains ? candidate.domains->exported(with_witnesses) : std::vector<u64>();
    return nb::bytes(words.data(), words.size() * sizeof(u64));
}

void import_domains(const Index& index, Candidate& candidate, const nb::bytes& bytes) {
    std::vector<u64> words(bytes.size() / sizeof(u64));
    if (!words.empty()) std::memcpy(words.data(), bytes.data(), words.size() * sizeof(u64));
    working_domains(candidate).learn(words, index, candidate.shape);
}

u64 numbering_digest(const Index& index) {
    u64 digest = 0;
    for (u32 label = 0; label < index.label_count(); ++label) {
        for (u32 node : std::span(index.nodes_of(label), index.label_size(label))) digest = scramble(digest + node + 1);
    }
    return digest;
}

// glibc keeps small freed blocks for itself, where they would still count against a limit.
void return_free_memory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

}  // namespace

void bind_csp(nb::module_ module) {
    nb::enum_<Goal>(module, "Goal")
        .value("VERDICT", Goal::verdict)
        .value("SUPPORT", Goal::support)
        .value("IMAGES", Goal::images);
    nb::class_<SweepCounts>(module, "SweepCounts")
        .def_ro("matches", &SweepCounts::matches)
        .def_ro("refuted", &SweepCounts::refuted)
        .def_ro("postponed", &SweepCounts::postponed)
        .def_ro("propagated", &SweepCounts::propagated)
        .def_ro("steps", &SweepCounts::steps)
        .def_ro("twins_skipped", &SweepCounts::twins_skipped)
        .def_ro("twins_refuted", &SweepCounts::twins_refuted)
        .def_ro("values_sifted", &SweepCounts::values_sifted)
        .def_ro("look_aheads", &SweepCounts::look_aheads)
        .def_ro("branches_refuted", &SweepCounts::branches_refuted)
        .def_ro("settled_by_restarts", &SweepCounts::settled_by_restarts)
        .def_ro("found_in_shortlists", &SweepCounts::found_in_shortlists)
        .def_ro("refuted_in_pockets", &SweepCounts::refuted_in_pockets);
    nb::class_<Shortcuts>(module, "Shortcuts")
        .def(nb::init<>())
        .def_rw("skip_twins", &Shortcuts::skip_twins)
        .def_rw("sifts", &Shortcuts::sifts)
        .def_rw("gives_up", &Shortcuts::gives_up)
        .def_rw("ends_with_restarts", &Shortcuts::ends_with_restarts)
        .def_rw("look_ahead_after", &Shortcuts::look_ahead_after)
        .def_rw("restart_steps", &Shortcuts::restart_steps)
        .def_rw("focus_from", &Shortcuts::focus_from)
        .def_rw("shortlist", &Shortcuts::shortlist)
        .def_rw("pockets_after", &Shortcuts::pockets_after);
    nb::class_<Meter>(module, "WitnessMeter").def(nb::init<>()).def_prop_ro("bytes", [](const Meter& meter) {
        return meter.bytes->load(relaxed);
    });
    nb::class_<Completions>(module, "Completions").def(nb::init<>()).def("prove", &prove_by_cliques, WithoutGil());
    module.def("open_domains", &open_domains, WithoutGil());
    module.def("inherit_domains", &inherit_domains, WithoutGil());
    module.def("enforce_arc_consistency", &enforce_arc_consistency, WithoutGil());
    module.def("plan_for_children", &plan_for_children, WithoutGil());
    module.def("extend_witnesses", &extend_batch_witnesses, WithoutGil());
    module.def("settle_bicliques", &settle_batch_bicliques, WithoutGil());
    module.def("refute_by_cuts", &refute_batch_by_cuts, WithoutGil());
    module.def("refute_by_obstructions", &refute_batch_by_obstructions, WithoutGil());
    module.def("sweep", &sweep_tuples, WithoutGil());
    module.def("are_undecided", &are_undecided, WithoutGil());
    module.def("lack_few_proofs", &lack_few_proofs, WithoutGil());
    module.def("trim_frequent", &trim_frequent, WithoutGil());
    module.def("forget_domains", &forget_domains, WithoutGil());
    module.def("export_domains", &export_domains);
    module.def("import_domains", &import_domains);
    module.def("numbering_digest", &numbering_digest, WithoutGil());
    module.def("return_free_memory", &return_free_memory, WithoutGil());
    module.def("vector_forms", [] {
        nb::list names;
        for (const SetLoops& form : available_set_loops()) names.append(form.name);
        return names;
    });
    module.def("use_vector_form", [](std::size_t form) { set_loops = available_set_loops().at(form); });
    module.def("prove_all", [](Candidate& candidate) { working_domains(candidate).prove_all(); });
    module.def("proven_nodes", &nodes_in<&Domain::proven>);
    module.def("possible_nodes", &nodes_in<&Domain::possible>);
}

}  // namespace grami
