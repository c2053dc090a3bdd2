// Lists the matches of a pattern, one at a time, and can pause anywhere.
//
// It checks forward, takes the variable with the fewest options first, and jumps back over variables that had no part
// in a failure. The order of matches depends on the shape and the graph alone: domains and bars only leave some out.
//
//     matches.attach(shape, {.domains = &*candidate.domains});
//     while (matches.next() == Matches::found) use(matches.nodes());
#pragma once

#include <functional>

#include "mining/core/workers.hpp"
#include "mining/csp/domains.hpp"
#include "mining/matches/symmetry.hpp"

namespace grami {

// Whatever these point to must outlive the attachment.
struct MatchRules {
    // Every match, and not just one for each occurrence. It is cheaper to attach, and to find a first match.
    bool every_match = false;
    bool induced = false;
    // Only values that are still possible here are tried.
    const Domains* domains = nullptr;
    // For a collection, the graph of each node. It keeps the components of a disconnected pattern in one graph.
    const u32* graph_of = nullptr;
    // With `graph_of`: only the graphs whose entry is not zero are searched. The others cost no steps.
    const u8* wanted_graphs = nullptr;
    // The bars may grow between calls of `next`. A node is barred if its entry is not zero.
    const u8* barred_nodes = nullptr;
    // Takes graph nodes: the source and the target of an arc, or the ends of an undirected edge in either order.
    std::function<bool(u32, u32)> barred_edge = nullptr;
};

// One object serves one thread, for any number of patterns in turn.
class Matches {
public:
    enum Result { found, exhausted, out_of_steps };

    Matches(const Index& index, Workers& workers, u32 worker);

    // Starts on all the matches of a shape, which may be disconnected. Its edges are types, as in a candidate.
    void attach(const Shape& shape, MatchRules rules = {});
    // Starts again, on all the matches.
    void restart();
    // Starts again, on the matches that give `variable` this value. Without `every_match`, these are the occurrences
    // whose one listed match does so; then all the values of one variable still yield each occurrence once.
    void restart(u32 variable, u32 value);

    // Goes on to the next match. A step is one value tried for one variable; after `out_of_steps`, call again.
    // It polls the workers, and may be called again after that has thrown.
    Result next(u64 budget = ~u64{0});

    // The match just found, by variable: as graph nodes, and as values.
    std::span<const u32> nodes() const { return {nodes_.data(), shape_.size()}; }
    std::span<const u32> values() const { return {values_.data(), shape_.size()}; }

    u64 steps = 0;

private:
    struct Arc {
        const Relation* relation;
        u32 neighbour;
        bool outgoing;
        Row before;               // The neighbour's options before this arc narrowed them.
        std::vector<u32> buffer;  // Holds the narrowed options.
    };
    struct Variable {
        Row options;  // Neighbours of its assigned neighbours, or else all its values.
        std::vector<Arc> arcs;
        u64 neighbours, successors;
        u64 above, below;  // The variables whose values must be higher, and lower.
        u64 twins_above;   // Those above that can swap with it, and so have the same options.
        const SharedWord* possible;
        const u32* nodes;
    };
    struct Level {
        u32 variable;
        const u32 *next, *end;
        u64 assigned, reached;  // Before this level. A reached variable has an assigned neighbour.
        u64 conflict;           // The assigned variables that explain the failures so far.
        bool holds_value;
    };

    void add_symmetry();
    void unwind(u32 depth);
    void unwind_barred();
    void skip_unwanted_graphs(Level& level) const;
    u32 choose(u64 assigned, u64 reached) const;
    void open(u32 variable, Row options, u64 assigned, u64 reached);
    void jump_back();
    bool barred(u32 variable, u64 assigned) const;
    bool fits(Level& level, u32 value);
    bool assign(Level& level);
    void retract(Level& level);

    const Index& index_;
    Workers& workers_;
    u32 worker_;
    Shape shape_;
    MatchRules rules_;
    Repeats repeats_;
    u64 all_variables_ = 0;
    u32 depth_ = 0, start_value_ = 0;
    PerNode<Variable> variables_{};
    PerNode<Level> levels_{};
    PerNode<u32> values_{}, nodes_{};
    std::vector<u8> holders_;  // For each graph node, one more than the variable that holds it, or 0.
    std::vector<u32> all_values_;
    std::vector<SharedWord> all_allowed_;
};

}  // namespace grami
