#include "mining/collections/graph_counter.hpp"

#include <stdexcept>

namespace grami {

namespace {

// Binary search beats marking when a list is this many times longer than what is left.
constexpr std::size_t lopsided = 32;
constexpr double effort_of_a_search = 1000;

// The bytes to go through in one graph, if a child is counted by this parent's matches.
double effort(const StoredMatches& matches) {
    return static_cast<double>(matches.places.size()) / matches.entries.size();
}

// The edge that a child adds to a parent with the same number of nodes. Only the lattice notes it in the origin.
Edge new_edge(const Candidate& child, const Origin& origin) {
    if (origin.added.source != origin.added.target) return origin.added;
    const u8* positions = child.positions_of(origin);
    auto left = child.shape.edges;
    for (Edge edge : origin.parent->shape.edges) {
        const u8 source = positions[edge.source], target = positions[edge.target];
        if (!std::erase(left, Edge{source, target, edge.kind})) std::erase(left, Edge{target, source, edge.kind});
    }
    return left.at(0);
}

}  // namespace

GraphCounter::GraphCounter(const Collection& collection, Workers& workers, bool induced, std::vector<u8> roles)
    : collection_(collection),
      workers_(workers),
      roles_(std::move(roles)),
      all_counted_(std::ranges::all_of(roles_, [](u8 role) { return role == counted; })) {
    if (roles_.size() != collection.size()) throw std::invalid_argument("each graph needs a role");
    for (u32 worker = 0; worker < workers.count(); ++worker) {
        workspaces_.emplace_back(new Workspace{{collection, induced, workers, worker}, {}, {}, {}});
    }
}

u32 GraphCounter::type_support(u32 type) const {
    auto counts = [&](u32 graph) { return roles_[graph] == counted; };
    return static_cast<u32>(std::ranges::count_if(collection_.with_type(type), counts));
}

// The lists that a graph must be in: those of the parents, or failing that, those of the labels and edge types.
void GraphCounter::gather_lists(Task& task, std::vector<const GraphList*>& lists) const {
    const Candidate& candidate = *task.candidate;
    lists.clear();
    auto add = [&](const GraphList& list) {
        const bool is_new = std::ranges::find(lists, &list) == lists.end();
        if (is_new) lists.push_back(&list);
        return is_new;
    };
    for (const Origin& origin : candidate.origins) {
        HoldingGraphs* holding = origin.parent->held_by.get();
        if (holding && add(holding->graphs)) task.parents[lists.size() - 1] = {holding, &origin};
    }
    task.parents = task.parents.first(lists.size());
    if (!lists.empty()) return;
    for (u32 label : candidate.shape.labels) add(collection_.with_label(label));
    for (Edge edge : candidate.shape.edges) add(collection_.with_type(edge.kind));
}

// Leaves in `workspace.graphs` what all of `workspace.lists` have.
void GraphCounter::intersect(Workspace& workspace) const {
    std::ranges::sort(workspace.lists, {}, [](const GraphList* list) { return list->size(); });
    GraphList& graphs = workspace.graphs = *workspace.lists[0];
    workspace.marks.resize(collection_.size());
    u8* marks = workspace.marks.data();
    for (const GraphList* list : std::span(workspace.lists).subspan(1)) {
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

u64 GraphCounter::intersect_lists(const std::vector<Candidate*>& batch, u32 threshold) {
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
        Workspace& workspace = *workspaces_[worker];
        Task& task = tasks_[item];
        Candidate& candidate = *(task.candidate = batch[item]);
        candidate.held_by.reset();
        gather_lists(task, workspace.lists);
        intersect(workspace);
        GraphList& graphs = workspace.graphs;
        auto end_of_counted = graphs.end();
        if (!all_counted_) {
            std::erase_if(graphs, [&](u32 graph) { return roles_[graph] == ignored; });
            end_of_counted = std::ranges::stable_partition(graphs, [&](u32 g) { return roles_[g] == counted; }).begin();
        }
        task.slack = end_of_counted - graphs.begin() - std::int64_t{threshold};
        if (task.slack < 0) return;
        {
            const Arena::Use use(workspace.for_batch);
            task.doubtful = graphs;
        }
        if (graphs.empty()) {
            candidate.held_by = std::make_shared<HoldingGraphs>();
        } else {
            for (Parent parent : task.parents) parent.holding->votes.fetch_add(1, relaxed);
        }
    });
    return drop_decided();
}

// A greedy cover. A parent whose matches are made, or will be, costs nothing more; of the rest, the best serves the
// most candidates for what its matches are likely to cost.
std::vector<GraphCounter::Parent> GraphCounter::choose_parents() {
    std::vector<Parent> chosen;
    for (const Task& task : tasks_) {
        const Parent* best = nullptr;
        double most = -1;
        bool served = false;
        for (const Parent& parent : task.parents) {
            HoldingGraphs& one = *parent.holding;
            served |= one.matches || one.chosen;
            const u32 votes = one.votes.load(relaxed);
            one.votes.store(votes - 1, relaxed);
            const double worth = votes / one.cost;
            if (worth > most) most = worth, best = &parent;
        }
        if (served || !best) continue;
        best->holding->chosen = true;
        chosen.push_back(*best);
    }
    for (Parent parent : chosen) parent.holding->chosen = false;
    return chosen;
}

void GraphCounter::store_matches(MatchLimits limits) {
    std::vector<Parent> chosen = choose_parents();
    // Parents that read the same matches are handled together, so those stay in the cache and are freed sooner.
    std::ranges::sort(chosen, {}, [](Parent parent) { return parent.holding->from_parent.matches.get(); });
    workers_.for_each(chosen.size(), [&](u32 worker, std::size_t item) {
        if (bytes_in_use_->load(relaxed) >= limits.bytes) return;
        HoldingGraphs& holding = *chosen[item].holding;
        holding.matches =
            workspaces_[worker]->containment.make_matches(*chosen[item].origin->parent, limits, bytes_in_use_);
        holding.from_parent.matches.reset();
    });
}

// Asks `judge` about each graph in doubt, until too few are left. If that settles all, the candidate gets its graphs.
template <class Judge>
void GraphCounter::settle(Task& task, Workspace& workspace, Judge judge) {
    GraphList& held = workspace.graphs;
    held.clear();
    std::size_t left = 0;
    std::size_t ahead = Collection::graphs_ahead;
    for (u32 graph : task.doubtful) {
        if (ahead < task.doubtful.size()) collection_.expect(task.doubtful[ahead++]);
        const Verdict verdict = judge(graph);
        if (verdict == Verdict::holds) held.push_back(graph);
        if (verdict == Verdict::unknown) task.doubtful[left++] = graph;
        if (verdict == Verdict::lacks && roles_[graph] == counted && --task.slack < 0) {
            left = 0;
            break;
        }
    }
    task.doubtful.resize(left);
    if (!left) task.doubtful = GraphList();
    if (task.slack < 0) return;
    const Arena::Use use(left ? workspace.for_batch : workspace.for_patterns);
    task.held.reserve(task.held.size() + held.size());
    task.held.insert(task.held.end(), held.begin(), held.end());
    if (left) return;
    if (!std::ranges::is_sorted(task.held)) std::ranges::stable_sort(task.held);
    task.candidate->held_by = std::allocate_shared<HoldingGraphs>(ArenaAllocator<HoldingGraphs>());
    HoldingGraphs& holding = *task.candidate->held_by;
    holding.graphs = std::move(task.held);
    const double each = task.from_parent.matches ? effort(*task.from_parent.matches) : effort_of_a_search;
    holding.cost += each * static_cast<double>(holding.graphs.size());
    holding.from_parent = std::move(task.from_parent);
}

u64 GraphCounter::extend_matches() {
    for (const auto& workspace : workspaces_) workspace->containment.settled_by_witnesses = 0;
    std::vector<std::pair<const StoredMatches*, Task*>> order(tasks_.size());
    workers_.for_each(tasks_.size(), [&](u32, std::size_t item) {
        Task& task = tasks_[item];
        const Origin* best = nullptr;
        const StoredMatches* source = nullptr;
        for (Parent parent : task.parents) {
            const StoredMatches* matches = parent.holding->matches.get();
            if (matches && (!source || effort(*matches) < effort(*source))) best = parent.origin, source = matches;
        }
        order[item] = {source, &task};
        if (!best) return;
        task.from_parent.matches = best->parent->held_by->matches;
        const bool same_nodes = source->labels.size() == task.candidate->shape.size();
        if (same_nodes) task.from_parent.added = new_edge(*task.candidate, *best);
        std::copy_n(task.candidate->positions_of(*best), source->labels.size(), task.from_parent.positions.begin());
    });
    std::ranges::sort(order);
    workers_.for_each(order.size(), [&](u32 worker, std::size_t item) {
        Task& task = *order[item].second;
        Workspace& workspace = *workspaces_[worker];
        if (!workspace.containment.attach_parent(*task.candidate, task.from_parent)) return;
        settle(task, workspace, [&](u32 graph) { return workspace.containment.extend(graph); });
    });
    return drop_decided();
}

u64 GraphCounter::settled_by_witnesses() const {
    u64 count = 0;
    for (const auto& workspace : workspaces_) count += workspace->containment.settled_by_witnesses;
    return count;
}

u64 GraphCounter::search(u64 steps, bool break_symmetry) {
    workers_.for_each(tasks_.size(), [&](u32 worker, std::size_t item) {
        Workspace& workspace = *workspaces_[worker];
        workspace.containment.attach_search(*tasks_[item].candidate, break_symmetry);
        settle(tasks_[item], workspace, [&](u32 graph) { return workspace.containment.search(graph, steps); });
    });
    return drop_decided();
}

u64 GraphCounter::drop_decided() {
    std::erase_if(tasks_, [](const Task& task) { return task.doubtful.empty(); });
    u64 doubts = 0;
    for (const Task& task : tasks_) doubts += task.doubtful.size();
    return doubts;
}

}  // namespace grami
