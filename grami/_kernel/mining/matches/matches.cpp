#include "mining/matches/matches.hpp"

#include <algorithm>
#include <numeric>

#include "mining/graph/intersect.hpp"

namespace grami {

namespace {

bool swappable(const Shape& shape, u32 one, u32 other, bool directed) {
    auto swapped = [&](u8 node) { return static_cast<u8>(node == one ? other : node == other ? one : node); };
    auto present = [&](Edge edge) { return std::ranges::find(shape.edges, edge) != shape.edges.end(); };
    return std::ranges::all_of(shape.edges, [&](Edge edge) {
        const u8 source = swapped(edge.source), target = swapped(edge.target);
        return present({source, target, edge.kind}) || (!directed && present({target, source, edge.kind}));
    });
}

}  // namespace

Matches::Matches(const Index& index, Workers& workers, u32 worker)
    : index_(index), workers_(workers), worker_(worker), repeats_(index), holders_(index.node_count()) {
    u32 most_values = 0;
    for (u32 label = 0; label < index.label_count(); ++label) {
        most_values = std::max(most_values, index.label_size(label));
    }
    all_values_.resize(most_values);
    std::iota(all_values_.begin(), all_values_.end(), 0u);
    all_allowed_ = std::vector<SharedWord>(words_for(most_values));
    for (SharedWord& word : all_allowed_) word.store(~u64{0}, relaxed);
}

void Matches::attach(const Shape& shape, MatchRules rules) {
    unwind(0);
    shape_ = shape;
    rules_ = std::move(rules);
    all_variables_ = all_nodes(shape.size());
    for (u32 number = 0; number < shape.size(); ++number) {
        const u32 label = shape.labels[number];
        Variable& variable = variables_[number] = {};
        variable.options = {all_values_.data(), index_.label_size(label), nullptr};
        variable.possible = rules_.domains ? rules_.domains->of(number).possible : all_allowed_.data();
        variable.nodes = index_.nodes_of(label);
    }
    auto add_arc = [&](u32 from, u32 type, bool outgoing, u32 to) {
        Variable& variable = variables_[from];
        variable.arcs.push_back({&index_.relation(index_.link(type, !outgoing)), to, outgoing, {}, {}});
        variable.neighbours |= bit(to);
        if (outgoing || !index_.directed()) variable.successors |= bit(to);
    };
    for (Edge edge : shape.edges) {
        add_arc(edge.source, edge.kind, true, edge.target);
        add_arc(edge.target, edge.kind, false, edge.source);
    }
    if (!rules_.every_match) add_symmetry();
    restart();
}

void Matches::add_symmetry() {
    const PerNode<u64> conditions = symmetry_conditions(shape_, index_.directed());
    repeats_.attach(shape_, conditions);
    for (u32 lower = 0; lower < shape_.size(); ++lower) {
        variables_[lower].above = conditions[lower];
        for (u32 higher : Members{conditions[lower]}) {
            variables_[higher].below |= bit(lower);
            if (swappable(shape_, lower, higher, index_.directed())) variables_[lower].twins_above |= bit(higher);
        }
    }
}

void Matches::restart() {
    unwind(0);
    const u32 first = choose(0, 0);
    open(first, variables_[first].options, 0, 0);
}

void Matches::restart(u32 variable, u32 value) {
    unwind(0);
    start_value_ = value;
    levels_[depth_++] = {variable, &start_value_, &start_value_ + 1, 0, 0, 0, false};
}

Matches::Result Matches::next(u64 budget) {
    if (rules_.barred_nodes || rules_.barred_edge) unwind_barred();
    while (depth_) {
        Level& level = levels_[depth_ - 1];
        retract(level);
        if (rules_.wanted_graphs && depth_ == 1) skip_unwanted_graphs(level);
        if (level.next == level.end) {
            jump_back();
            continue;
        }
        if (budget-- == 0) return out_of_steps;
        if (++steps % 1024 == 0) workers_.poll(worker_);
        if (!fits(level, *level.next++) || !assign(level)) continue;
        const u64 assigned = level.assigned | bit(level.variable);
        if (assigned != all_variables_) {
            const u64 reached = level.reached | variables_[level.variable].neighbours;
            const u32 chosen = choose(assigned, reached);
            open(chosen, variables_[chosen].options, assigned, reached);
            continue;
        }
        // No level above a match may be jumped over.
        level.conflict = level.assigned;
        if (rules_.every_match || !repeats_.is_repeat(values_.data(), nodes_.data())) return found;
    }
    return exhausted;
}

void Matches::unwind(u32 depth) {
    while (depth_ > depth) retract(levels_[--depth_]);
}

// Leaves the first level whose value has been barred since it was taken.
void Matches::unwind_barred() {
    for (u32 depth = 0; depth < depth_ && levels_[depth].holds_value; ++depth) {
        Level& level = levels_[depth];
        if (!barred(level.variable, level.assigned)) continue;
        level.conflict = level.assigned;
        return unwind(depth + 1);
    }
}

void Matches::skip_unwanted_graphs(Level& level) const {
    const u32* nodes = variables_[level.variable].nodes;
    while (level.next != level.end && !rules_.wanted_graphs[rules_.graph_of[nodes[*level.next]]]) ++level.next;
}

// Reached variables that still narrow others come first, then new components, and last what competes only for nodes.
u32 Matches::choose(u64 assigned, u64 reached) const {
    u32 chosen = 0;
    u64 best = ~u64{0};
    for (u32 number : Members{all_variables_ & ~assigned}) {
        const Variable& variable = variables_[number];
        const u32 ahead = population(variable.neighbours & ~assigned);
        const bool is_reached = reached & bit(number);
        const u64 rank = ahead ? !is_reached : 2 + !is_reached;
        const u64 score = rank << 40 | (is_reached ? variable.options.size : variable.options.size / (ahead + 1));
        if (score < best) best = score, chosen = number;
    }
    return chosen;
}

// Starts a level on those of the options that the symmetry conditions leave.
void Matches::open(u32 number, Row options, u64 assigned, u64 reached) {
    const Variable& variable = variables_[number];
    const u32* first = options.begin();
    const u32* end = options.end() - std::min(options.size, population(variable.twins_above & ~assigned));
    for (u32 lower : Members{variable.below & assigned}) first = std::upper_bound(first, end, values_[lower]);
    for (u32 higher : Members{variable.above & assigned}) end = std::lower_bound(first, end, values_[higher]);
    const u64 conflict = (variable.neighbours | variable.below | variable.above) & assigned;
    levels_[depth_++] = {number, first, end, assigned, reached, conflict, false};
}

void Matches::jump_back() {
    const u64 conflict = levels_[--depth_].conflict;
    while (depth_ && !(conflict & bit(levels_[depth_ - 1].variable))) retract(levels_[--depth_]);
    if (depth_) levels_[depth_ - 1].conflict |= conflict & levels_[depth_ - 1].assigned;
}

bool Matches::barred(u32 number, u64 assigned) const {
    const u32 node = nodes_[number];
    if (rules_.barred_nodes && rules_.barred_nodes[node]) return true;
    return rules_.barred_edge && std::ranges::any_of(variables_[number].arcs, [&](const Arc& arc) {
               if (!(assigned & bit(arc.neighbour))) return false;
               const u32 other = nodes_[arc.neighbour];
               return arc.outgoing ? rules_.barred_edge(node, other) : rules_.barred_edge(other, node);
           });
}

// Whether the level's variable may take the value, given the assigned variables. Notes those that stand in the way.
bool Matches::fits(Level& level, u32 value) {
    const u32 number = level.variable;
    const Variable& variable = variables_[number];
    if (!has(variable.possible, value)) return false;
    values_[number] = value;
    const u32 node = nodes_[number] = variable.nodes[value];
    auto blame = [&](u32 other) {
        level.conflict |= bit(other);
        return false;
    };
    if (holders_[node]) return blame(holders_[node] - 1u);
    if (barred(number, level.assigned)) return false;
    if (rules_.graph_of && level.assigned) {
        const u32 first = levels_[0].variable;
        if (rules_.graph_of[node] != rules_.graph_of[nodes_[first]]) return blame(first);
    }
    for (u32 other : Members{rules_.induced ? level.assigned : 0}) {
        if (!(variable.successors & bit(other)) && index_.joined(node, nodes_[other])) return blame(other);
        if (!index_.directed() || variables_[other].successors & bit(number)) continue;
        if (index_.joined(nodes_[other], node)) return blame(other);
    }
    return true;
}

// Narrows the neighbours' options, and returns whether each has some left. Domains are kept out of this: how far they
// have shrunk depends on timing, and the sizes of the options decide the order.
bool Matches::assign(Level& level) {
    const u32 number = level.variable;
    level.holds_value = true;
    holders_[nodes_[number]] = static_cast<u8>(number + 1);
    u64 reached = level.reached;
    bool alive = true;
    for (Arc& arc : variables_[number].arcs) {
        Variable& neighbour = variables_[arc.neighbour];
        arc.before = neighbour.options;
        if (!alive || level.assigned & bit(arc.neighbour)) continue;
        Row row = arc.relation->row(values_[number]);
        if (reached & bit(arc.neighbour)) {
            if (arc.buffer.empty()) arc.buffer.resize(arc.relation->longest_row() + intersection_slack);
            u32* narrowed = arc.buffer.data();
            row = {narrowed, intersect(neighbour.options, row, all_allowed_.data(), narrowed), nullptr};
        }
        reached |= bit(arc.neighbour);
        neighbour.options = row;
        if (row.size) continue;
        level.conflict |= neighbour.neighbours & level.assigned;
        alive = false;
    }
    return alive;
}

void Matches::retract(Level& level) {
    if (!level.holds_value) return;
    level.holds_value = false;
    holders_[nodes_[level.variable]] = 0;
    const std::vector<Arc>& arcs = variables_[level.variable].arcs;
    for (auto arc = arcs.rbegin(); arc != arcs.rend(); ++arc) variables_[arc->neighbour].options = arc->before;
}

}  // namespace grami
