#include "mining/csp/search.hpp"

#include <algorithm>
#include <utility>

#include "mining/graph/intersect.hpp"

namespace grami {

// Proving every value of a longer row costs more, match after match, than the searches that it saves.
constexpr u32 longest_row_to_prove = 64;
constexpr u32 no_value = ~0u;
// After a search of this many steps, it pays to ask which other values of the root get the same answer.
constexpr u64 long_search = 16;
// A branch looks ahead again each time that its steps have grown by this factor.
constexpr u64 look_ahead_growth = 8;
// A step costs more than reading this many values of a row. Looking ahead and proving other roots read no more than
// that for each step taken, which keeps them cheaper than the search.
constexpr u64 values_a_step = 16;
constexpr u64 steps_on_shortlists = 64;

Search::Search(const Index& index, Workers& workers, u32 worker, bool induced, Shortcuts shortcuts)
    : index_(index),
      workers_(workers),
      worker_(worker),
      prover_(index, induced),
      shortcuts_(shortcuts),
      induced_(induced),
      holders_(index.node_count()) {}

void Search::attach(const Shape& shape, std::span<const Edge> edges, Domains& domains) {
    domains_ = &domains;
    whole_ = edges.size() == shape.edges.size();
    if (whole_) prover_.attach(shape, domains);
    PerNode<u32> degrees{};
    for (Edge edge : edges) ++degrees[edge.source], ++degrees[edge.target];
    arcs_.resize(2 * edges.size());
    Arc* next_arc = arcs_.data();
    all_variables_ = 0;
    for (u32 number = 0; number < shape.size(); ++number) {
        Domain& domain = domains.of(number);
        variables_[number] = {{},       0,        0, domain.possible, index_.nodes_of(shape.labels[number]), &domain,
                              next_arc, next_arc, 0};
        next_arc += degrees[number];
        if (whole_ || degrees[number]) all_variables_ |= bit(number);
    }
    std::size_t room = 0;
    auto add_arc = [&](u32 from, u32 link, u32 to) {
        const Relation& relation = index_.relation(link);
        *variables_[from].last_arc++ = {&relation, to, {}, nullptr};
        variables_[from].neighbours |= bit(to);
        room += relation.longest_row() + intersection_slack;
    };
    for (Edge edge : edges) {
        add_arc(edge.source, index_.link(edge.kind, false), edge.target);
        add_arc(edge.target, index_.link(edge.kind, true), edge.source);
        variables_[edge.source].successors |= bit(edge.target);
        if (!index_.directed()) variables_[edge.target].successors |= bit(edge.source);
    }
    list_components(shape);
    // A part is searched within the domains of the whole, which may tell twins apart.
    skips_twins_ = shortcuts_.skip_twins && whole_ && !induced_ && index_.one_label_each();
    twins_.attach(all_variables_);
    if (room > buffers_size_) buffers_.reset(new u32[buffers_size_ = room]);
    u32* next_buffer = buffers_.get();
    for (Arc& arc : arcs_) {
        arc.buffer = next_buffer;
        next_buffer += arc.relation->longest_row() + intersection_slack;
    }
}

void Search::list_components(const Shape& shape) {
    components_.clear();
    for (u64 left = all_variables_; left;) {
        u64 component = 0;
        for (u64 fresh = bit(lowest(left)); fresh; fresh &= ~component) {
            component |= bit(lowest(fresh));
            fresh |= variables_[lowest(fresh)].neighbours;
        }
        if (component == all_variables_) return;
        components_.push_back(component);
        left &= ~component;
    }
    for (u32 label : shape.labels) {
        while (every_value_.size() < index_.label_size(label))
            every_value_.push_back(static_cast<u32>(every_value_.size()));
    }
    for (u64 component : components_) {
        const u32 first = lowest(component);
        variables_[first].options = {every_value_.data(), index_.label_size(shape.labels[first]), nullptr};
    }
}

// An assigned variable whose node has an edge with this value's node, where the pattern has none.
Conflict Search::extra_edge(u32 number, u32 value, u64 assigned) const {
    const Variable& variable = variables_[number];
    const u32 node = variable.nodes[value];
    for (u32 other : Members{assigned}) {
        const u32 far = variables_[other].nodes[variables_[other].value];
        if (!(variable.successors & bit(other)) && index_.joined(node, far)) return bit(other);
        if (index_.directed() && !(variables_[other].successors & bit(number)) && index_.joined(far, node))
            return bit(other);
    }
    return 0;
}

// The search is a recursion of three steps: `assign` gives a variable a value and narrows its neighbours' options,
// `branch` chooses the next variable, and `try_options` calls `assign` with each of that one's options. When only
// loose variables are left, `place_loose` completes the match.
//
// Terms. A variable is *assigned* or *open*. It is *reached* once it has an assigned neighbour; the first variable of
// each component that lacks the root is reached from the start. An open variable is *loose* if all its neighbours are
// assigned. In an induced search every variable constrains every other, so none is treated as loose.
//
// Invariants, on entry to `branch`, `try_options` and `place_loose`:
//  1. The assigned variables are a partial match: their nodes differ, and each pattern edge between two of them is in
//     the graph. In an induced search, no other edge joins their nodes.
//  2. `holders_[node]` is one more than the variable that has the node, and 0 for a free node.
//  3. The `options` of a reached, open variable are sorted, and joined to the nodes of all its assigned neighbours.
//     They include every possible value that is so joined. They may also include values that are taken or no longer
//     possible, so both are checked at each use. The `options` of a variable that is not reached mean nothing.
//  4. Domains only shrink, also when another thread works on them, and never lose a value that is in a match. So a
//     failure stays a failure, and reading a domain that is out of date only wastes steps.
//
// On return from each of them, and from `assign`:
//  5. `holders_` and all `options` are as they were on entry, after a success too. A match is recorded at the bottom
//     of the recursion, by `prove_match`.
//  6. The result is 0 if a match was found. Otherwise it is a *conflict*: a set of assigned variables, never empty,
//     such that no match gives them all their current values. If `out_of_steps_` is set, it means nothing.
//
// Two rules follow from 6. If a conflict lacks the variable that was assigned last, no other value of that variable can
// help, and the search jumps back over it. If it holds that variable alone, the value is in no match: a dead end.
Outcome Search::find(u32 variable, u32 value, u64 budget, u64 seed) {
    draws_ = seed;
    effort_before_ = counts.steps + counts.twins_skipped;
    const u64 last_step = counts.steps + std::min(budget, ~u64{0} - counts.steps);
    const std::size_t known_dead_ends = dead_ends.size();
    Outcome outcome = attempt(variable, value, last_step, shortcuts_.shortlist);
    if (cut_short_) {
        dead_ends.resize(known_dead_ends);
        counts.found_in_shortlists += outcome == Outcome::found;
        if (outcome != Outcome::found) outcome = attempt(variable, value, last_step, ~0u);
    }
    if (outcome != Outcome::impossible) return outcome;
    if (skips_twins_ && effort() > long_search) {
        twins_.each_twin(variable, value, [&](u32 twin) {
            dead_ends.push_back({variable, twin});
            ++counts.twins_refuted;
        });
    }
    return Outcome::impossible;
}

Outcome Search::attempt(u32 variable, u32 value, u64 last_step, u32 shortlist) {
    last_step_ = last_step;
    shortlist_ = shortlist;
    out_of_steps_ = cut_short_ = false;
    root_ = bit(variable);
    u64 starts = 0;
    for (u64 component : components_) starts |= component & root_ ? 0 : bit(lowest(component));
    if (!assign(variable, value, 0, starts)) return Outcome::found;
    return out_of_steps_ ? Outcome::out_of_steps : Outcome::impossible;
}

// Of two long rows, only the hubs at the end of the shorter are read. That breaks invariants 3 and 6, so such an
// attempt gets only a few more steps, and counts only if it finds a match.
inline u32 Search::narrow(Row options, Row row, const SharedWord* possible, u32* out) {
    if (row.size < options.size) std::swap(options, row);
    if (options.size / 2 > shortlist_) {
        options = {options.end() - shortlist_, shortlist_, nullptr};
        if (!std::exchange(cut_short_, true)) last_step_ = std::min(last_step_, counts.steps + steps_on_shortlists);
    }
    return intersect(options, row, possible, out);
}

bool Search::finds_among(const PerNode<const SharedWord*>& allowed, u32 variable, u32 value, u64 budget) {
    const std::size_t known_dead_ends = dead_ends.size();
    for (u32 number : Members{all_variables_}) variables_[number].possible = allowed[number];
    const Outcome outcome = find(variable, value, budget);
    for (u32 number : Members{all_variables_}) variables_[number].possible = variables_[number].domain->possible;
    dead_ends.resize(known_dead_ends);
    return outcome == Outcome::found;
}

// The value must be possible, free, and among the options. Each arc remembers what it narrowed, to restore it (5).
Conflict Search::assign(u32 number, u32 value, u64 assigned, u64 reached) {
    if (counts.steps == last_step_) {
        out_of_steps_ = true;
        return ~Conflict{0};
    }
    if (++counts.steps % 256 == 0) workers_.poll(worker_);
    if (induced_ && whole_) {
        if (const Conflict other = extra_edge(number, value, assigned)) return other | bit(number);
    }
    Variable& variable = variables_[number];
    assigned |= bit(number);
    Conflict conflict = 0;
    Arc* arc = variable.first_arc;
    for (; arc != variable.last_arc && !conflict; ++arc) {
        Variable& neighbour = variables_[arc->neighbour];
        arc->before = neighbour.options;
        if (assigned & bit(arc->neighbour)) continue;
        const Row row = arc->relation->row(value);
        if (reached & bit(arc->neighbour)) {
            neighbour.options = {arc->buffer, narrow(neighbour.options, row, neighbour.possible, arc->buffer), nullptr};
        } else {
            neighbour.options = row;
            reached |= bit(arc->neighbour);
        }
        // Only its assigned neighbours have narrowed a variable's options, so they explain why none is left.
        if (neighbour.options.size == 0) conflict = neighbour.neighbours & assigned;
    }
    if (!conflict) {
        variable.value = value;
        u8& held = holder(variable, value);
        held = static_cast<u8>(number + 1);
        conflict = branch(assigned, reached);
        held = 0;
    }
    while (arc-- != variable.first_arc) variables_[arc->neighbour].options = arc->before;
    return conflict;
}

// Chooses the variable with the fewest options, since it is the likeliest to fail early.
Conflict Search::branch(u64 assigned, u64 reached) {
    u32 number = most_nodes;
    u64 best = ~u64{0};
    for (u32 open : Members{reached & ~assigned}) {
        const u64 ahead = variables_[open].neighbours & ~assigned;
        if (!ahead && !(induced_ && whole_)) continue;
        // Closing a cycle can fail early, so it is worth a few more options. A loose variable comes last.
        const u64 options = variables_[open].options.size;
        u64 score = ahead ? 64 * options / (1 + 3 * population(ahead & reached)) : options + (u64{1} << 40);
        if (draws_) score *= 8 + draw(32);
        if (score < best) best = score, number = open;
    }
    if (number == most_nodes) return place_loose(reached & ~assigned);
    return try_options(number, assigned, reached);
}

// The conflict of a failure collects what ruled out each value: the neighbours that narrowed the options, the holders
// of the options that are taken, and the conflicts of those that were tried or sifted out. A skipped twin adds nothing
// new.
Conflict Search::try_options(u32 number, u64 assigned, u64 reached) {
    const Variable& variable = variables_[number];
    const Row options = variable.options;
    Conflict conflict = variable.neighbours & assigned;
    const u64 first_step = counts.steps;
    u64 next_look_ahead = shortcuts_.look_ahead_after;
    const u64 hopeless = shortcuts_.sifts ? lookahead_.sift(number, assigned, reached, conflict) : 0;
    counts.values_sifted += population(hopeless);
    u32 failed = no_value;
    const u32 favourite = draws_ ? draw(options.size) : first_unproven(variable);
    for (u32 turn = 0; turn < options.size; ++turn) {
        // The favourite comes first, and then the others from the end: a hub is the likeliest to lead to a match.
        const u32 from_end = options.size - turn;
        const u32 position = turn == 0 ? favourite : from_end - (from_end <= favourite);
        const u32 value = options.values[position];
        if (hopeless & bit(position) || !has(variable.possible, value)) continue;
        if (const u8 held = holder(variable, value)) {
            conflict |= bit(held - 1u);
            continue;
        }
        if (failed != no_value && skips_twins_ && twins_.alike(variable, failed, value)) {
            ++counts.twins_skipped;
            continue;
        }
        if (const u64 spent = counts.steps - first_step; spent >= next_look_ahead) {
            ++counts.look_aheads;
            if (const Conflict ahead = lookahead_.refute(assigned, reached, spent * values_a_step)) {
                ++counts.branches_refuted;
                return ahead;
            }
            next_look_ahead = spent * look_ahead_growth;
        }
        const Conflict below = assign(number, value, assigned, reached);
        failed = value;
        if (!(below & bit(number)) || out_of_steps_) return below;  // A match, a jump back, or a stop.
        if (below == bit(number)) dead_ends.push_back({number, value});
        conflict |= below & ~bit(number);
    }
    return conflict ? conflict : root_;  // A separate component can fail whatever is assigned, but 0 means success.
}

// Which option to try first. A match is costly, so it should prove many new values.
u32 Search::first_unproven(const Variable& variable) const {
    const u32 last = variable.options.size - 1;
    if (!domains_->wants_proof(*variable.domain)) return last;
    for (u32 position = 0; position < std::min(variable.options.size, longest_row_to_prove); ++position) {
        const u32 value = variable.options.values[position];
        if (!has(variable.domain->proven, value) && has(variable.possible, value)) return position;
    }
    return last;
}

// Loose variables only compete for nodes, so a bipartite matching places them all or shows that nothing can.
Conflict Search::place_loose(u64 loose) {
    Conflict conflict = 0;
    u64 placed = 0;
    for (u32 number : Members{loose}) {
        u64 visited = 0;
        Conflict blockers = 0;
        if (!place(number, loose, visited, blockers)) {
            conflict = blockers ? blockers : root_;
            break;
        }
        placed |= bit(number);
    }
    if (!conflict && whole_) prove_match(loose);
    if (!conflict && whole_ && !induced_ && effort() > long_search) prove_other_roots();
    for (u32 number : Members{placed}) holder(variables_[number], variables_[number].value) = 0;
    return conflict;
}

// Finds a node for one loose variable, moving others along an augmenting path if it must. On failure, `conflict` gains
// the assigned variables that narrowed or took the options of the variables on those paths.
bool Search::place(u32 number, u64 loose, u64& visited, Conflict& conflict) {
    Variable& variable = variables_[number];
    auto take = [&](u32 value) {
        variable.value = value;
        holder(variable, value) = static_cast<u8>(number + 1);
        return true;
    };
    for (u32 value : variable.options) {
        if (has(variable.possible, value) && !holder(variable, value)) return take(value);
    }
    visited |= bit(number);
    conflict |= variable.neighbours;
    for (u32 value : variable.options) {
        if (!has(variable.possible, value)) continue;
        const u32 rival = holder(variable, value) - 1u;
        if (!(loose & bit(rival))) {
            conflict |= bit(rival);
        } else if (!(visited & bit(rival)) && place(rival, loose, visited, conflict)) {
            return take(value);
        }
    }
    return false;
}

// Proves the values that can take the root's place in the match.
void Search::prove_other_roots() {
    const u32 number = lowest(root_);
    const Variable& root = variables_[number];
    Row options{};
    for (const Arc* arc = root.first_arc; arc != root.last_arc; ++arc) {
        const Variable& neighbour = variables_[arc->neighbour];
        for (const Arc* back = neighbour.first_arc; back != neighbour.last_arc; ++back) {
            if (back->neighbour != number) continue;
            const Row row = back->relation->row(neighbour.value);
            if (!options.values || row.size < options.size) options = row;
        }
    }
    if (options.size > effort() * values_a_step) return;
    for (u32 value : options) {
        if (has(root.domain->proven, value) || !has(root.possible, value) || holder(root, value)) continue;
        auto joined = [&](const Arc& arc) {
            return arc.relation->row(value).contains(variables_[arc.neighbour].value);
        };
        if (std::all_of(root.first_arc, root.last_arc, joined)) domains_->prove(*root.domain, value);
    }
}

// A loose variable could as well have taken any of its free options. The prover does this for leaves.
void Search::prove_match(u64 loose) {
    PerNode<u32> values;
    for (u32 number : Members{all_variables_}) values[number] = variables_[number].value;
    prover_.prove(values.data());
    for (u32 number : Members{induced_ ? 0 : loose}) {
        const Variable& variable = variables_[number];
        if (prover_.is_leaf(number) || variable.options.size > longest_row_to_prove) continue;
        if (domains_->wants_proof(*variable.domain)) prover_.prove_variations(values.data(), number, variable.options);
    }
}

}  // namespace grami
