#include "tally.hpp"

#include <stdexcept>

namespace grami {

namespace {

// Binary search beats marking when a list is this many times longer than what is left.
constexpr std::size_t lopsided = 32;
constexpr double effort_of_a_search = 1000;

// The values to go through in one graph, if a child is counted by this parent's matches.
double effort(const Carried& matches) { return static_cast<double>(matches.values.size()) / matches.entries.size(); }

// The edge that a child has more than a parent of as many nodes. Only the lattice notes it in the origin.
Edge new_edge(const Candidate& child, const Origin& origin) {
    if (origin.added.source != origin.added.target) return origin.added;
    const u8* positions = child.positions_of(origin);
    std::vector<Edge> left = child.shape.edges;
    for (Edge edge : origin.parent->shape.edges) {
        const u8 source = positions[edge.source], target = positions[edge.target];
        if (!std::erase(left, Edge{source, target, edge.kind})) std::erase(left, Edge{target, source, edge.kind});
    }
    return left.at(0);
}

}  // namespace

Tally::Tally(const Collection& collection, Workers& workers, bool induced, std::vector<u8> roles)
    : collection_(collection),
      workers_(workers),
      roles_(std::move(roles)),
      all_counted_(std::ranges::all_of(roles_, [](u8 role) { return role == counted; })) {
    if (roles_.size() != collection.size()) throw std::invalid_argument("each graph needs a role");
    for (u32 worker = 0; worker < workers.count(); ++worker) {
        hands_.emplace_back(new Hand{{collection, induced, workers, worker}, {}, {}, {}});
    }
}

u32 Tally::type_support(u32 type) const {
    auto counts = [&](u32 graph) { return roles_[graph] == counted; };
    return static_cast<u32>(std::ranges::count_if(collection_.with_type(type), counts));
}

// The lists that a graph must be in: those of the parents, or failing that, those of the labels and edge types.
void Tally::gather_lists(Task& task, std::vector<const GraphList*>& lists) const {
    const Candidate& candidate = *task.candidate;
    lists.clear();
    auto add = [&](const GraphList& list) {
        const bool is_new = std::ranges::find(lists, &list) == lists.end();
        if (is_new) lists.push_back(&list);
        return is_new;
    };
    for (const Origin& origin : candidate.origins) {
        Holders* holders = origin.parent->holders.get();
        if (holders && add(holders->graphs)) task.parents[lists.size() - 1] = {holders, &origin};
    }
    task.parents = task.parents.first(lists.size());
    if (!lists.empty()) return;
    for (u32 label : candidate.shape.labels) add(collection_.with_label(label));
    for (Edge edge : candidate.shape.edges) add(collection_.with_type(edge.kind));
}

// Leaves in `hand.graphs` what all of `hand.lists` have.
void Tally::intersect(Hand& hand) const {
    std::ranges::sort(hand.lists, {}, [](const GraphList* list) { return list->size(); });
    GraphList& graphs = hand.graphs = *hand.lists[0];
    hand.marks.resize(collection_.size());
    u8* marks = hand.marks.data();
    for (const GraphList* list : std::span(hand.lists).subspan(1)) {
        if (list->size() > lopsided * graphs.size()) {
            std::erase_if(graphs, [&](u32 graph) { return !std::ranges::binary_search(*list, graph); });
            continue;
        }
        for (u32 graph : graphs) marks[graph] = 0;
        for (u32 graph : *list) marks[graph] = 1;
        u32* out = graphs.data();
        for (u32 graph : graphs) *out = graph, out += marks[graph];
        graphs.resize(static_cast<std::size_t>(out - graphs.data()));
    }
}

u64 Tally::intersect_lists(const std::vector<Candidate*>& batch, u32 threshold) {
    tasks_.clear();
    tasks_.resize(batch.size());
    std::size_t origins = 0;
    for (const Candidate* candidate : batch) origins += candidate->origins.size();
    parents_.resize(origins);
    for (std::size_t item = batch.size(); item-- > 0;) {
        origins -= batch[item]->origins.size();
        tasks_[item].parents = std::span(parents_).subspan(origins, batch[item]->origins.size());
    }
    workers_.for_each(batch.size(), [&](u32 worker, std::size_t item) {
        Hand& hand = *hands_[worker];
        Task& task = tasks_[item];
        Candidate& candidate = *(task.candidate = batch[item]);
        candidate.holders.reset();
        gather_lists(task, hand.lists);
        intersect(hand);
        GraphList& graphs = hand.graphs;
        auto end_of_counted = graphs.end();
        if (!all_counted_) {
            std::erase_if(graphs, [&](u32 graph) { return roles_[graph] == ignored; });
            end_of_counted = std::ranges::stable_partition(graphs, [&](u32 g) { return roles_[g] == counted; }).begin();
        }
        task.slack = end_of_counted - graphs.begin() - std::int64_t{threshold};
        if (task.slack < 0) return;
        task.doubtful = graphs;
        if (graphs.empty()) {
            candidate.holders = std::make_shared<Holders>();
        } else {
            for (Parent parent : task.parents) parent.holders->votes.fetch_add(1, relaxed);
        }
    });
    return drop_decided();
}

// A greedy cover. A parent whose matches are made, or will be, costs nothing more; of the rest, the best serves the
// most candidates for what its matches are likely to cost.
std::vector<Tally::Parent> Tally::choose_carriers() {
    std::vector<Parent> chosen;
    for (const Task& task : tasks_) {
        const Parent* best = nullptr;
        double most = -1;
        bool served = false;
        for (const Parent& parent : task.parents) {
            Holders& one = *parent.holders;
            served |= one.matches || one.chosen;
            const u32 votes = one.votes.load(relaxed);
            one.votes.store(votes - 1, relaxed);
            const double worth = votes / one.cost;
            if (worth > most) most = worth, best = &parent;
        }
        if (served || !best) continue;
        best->holders->chosen = true;
        chosen.push_back(*best);
    }
    for (Parent parent : chosen) parent.holders->chosen = false;
    return chosen;
}

void Tally::carry_matches(Allowance allowance) {
    std::vector<Parent> chosen = choose_carriers();
    // Those that read the same matches come together, which finds them in the cache and frees them sooner.
    std::ranges::sort(chosen, {}, [](Parent parent) { return parent.holders->descent.source.get(); });
    workers_.for_each(chosen.size(), [&](u32 worker, std::size_t item) {
        if (ledger_->load(relaxed) >= allowance.bytes) return;
        Holders& holders = *chosen[item].holders;
        holders.matches = hands_[worker]->inspector.carry(*chosen[item].origin->parent, allowance, ledger_);
        holders.descent.source.reset();
    });
}

template <class Judge>
void Tally::settle(Task& task, Hand& hand, Judge judge) {
    GraphList& held = hand.graphs;
    held.clear();
    std::size_t left = 0;
    for (u32 graph : task.doubtful) {
        const Verdict verdict = judge(graph);
        if (verdict == Verdict::holds) held.push_back(graph);
        if (verdict == Verdict::unknown) task.doubtful[left++] = graph;
        if (verdict == Verdict::lacks && roles_[graph] == counted && --task.slack < 0) {
            left = 0;
            break;
        }
    }
    task.doubtful.resize(left);
    if (task.slack < 0) return;
    if (!left && task.held.empty()) task.held.swap(task.doubtful);
    task.held.insert(task.held.end(), held.begin(), held.end());
    if (left) return;
    if (!std::ranges::is_sorted(task.held)) std::ranges::stable_sort(task.held);
    Holders& holders = *(task.candidate->holders = std::make_shared<Holders>());
    holders.graphs = std::move(task.held);
    const double each = task.descent.source ? effort(*task.descent.source) : effort_of_a_search;
    holders.cost += each * static_cast<double>(holders.graphs.size());
    holders.descent = std::move(task.descent);
}

u64 Tally::extend_matches() {
    std::vector<std::pair<const Carried*, Task*>> order(tasks_.size());
    workers_.for_each(tasks_.size(), [&](u32, std::size_t item) {
        Task& task = tasks_[item];
        const Origin* best = nullptr;
        const Carried* source = nullptr;
        for (Parent parent : task.parents) {
            const Carried* matches = parent.holders->matches.get();
            if (matches && (!source || effort(*matches) < effort(*source))) best = parent.origin, source = matches;
        }
        order[item] = {source, &task};
        if (!best) return;
        task.descent.source = best->parent->holders->matches;
        const bool same_nodes = source->labels.size() == task.candidate->shape.size();
        if (same_nodes) task.descent.added = new_edge(*task.candidate, *best);
        std::copy_n(task.candidate->positions_of(*best), source->labels.size(), task.descent.positions.begin());
    });
    std::ranges::sort(order);
    workers_.for_each(order.size(), [&](u32 worker, std::size_t item) {
        Task& task = *order[item].second;
        Hand& hand = *hands_[worker];
        if (!hand.inspector.attach_descent(*task.candidate, task.descent)) return;
        settle(task, hand, [&](u32 graph) { return hand.inspector.extend(graph); });
    });
    return drop_decided();
}

u64 Tally::search(u64 steps, bool break_symmetry) {
    workers_.for_each(tasks_.size(), [&](u32 worker, std::size_t item) {
        Hand& hand = *hands_[worker];
        hand.inspector.attach_search(*tasks_[item].candidate, break_symmetry);
        settle(tasks_[item], hand, [&](u32 graph) { return hand.inspector.search(graph, steps); });
    });
    return drop_decided();
}

u64 Tally::drop_decided() {
    std::erase_if(tasks_, [](const Task& task) { return task.doubtful.empty(); });
    u64 doubts = 0;
    for (const Task& task : tasks_) doubts += task.doubtful.size();
    return doubts;
}

}  // namespace grami
