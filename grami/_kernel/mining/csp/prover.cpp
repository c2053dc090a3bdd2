#include "mining/csp/prover.hpp"

namespace grami {

void Prover::attach(const Shape& shape, Domains& domains) {
    domains_ = &domains;
    size_ = shape.size();
    for (u32 variable = 0; variable < size_; ++variable) {
        domain_of_[variable] = &domains.of(variable);
        nodes_[variable] = index_.nodes_of(shape.labels[variable]);
        rivals_[variable] = 0;
        for (u32 other = 0; other < size_; ++other) {
            const bool may_meet = shape.labels[other] == shape.labels[variable] || !index_.one_label_each();
            if (may_meet && other != variable) rivals_[variable] |= bit(other);
        }
    }
    leaves_.clear();
    leaf_variables_ = induced_ ? 0 : shape.leaves();
    if (leaf_variables_) list_leaves(shape);
}

// Leaves that share a domain have anchors that do too, and so share a set.
void Prover::list_leaves(const Shape& shape) {
    std::size_t words = 0;
    auto add_leaf = [&](u32 variable, u32 anchor, u32 link) {
        if (!is_leaf(variable)) return;
        Leaf leaf{variable, anchor, &index_.relation(link), words};
        for (const Leaf& known : leaves_) {
            if (domain_of_[known.variable] != domain_of_[variable]) continue;
            if (known.anchor == anchor) return;
            leaf.first_word = known.first_word;
        }
        if (leaf.first_word == words) words += domain_of_[anchor]->word_count;
        leaves_.push_back(leaf);
    };
    for (Edge edge : shape.edges) {
        add_leaf(edge.target, edge.source, index_.link(edge.kind, false));
        add_leaf(edge.source, edge.target, index_.link(edge.kind, true));
    }
    if (words > credited_.size()) credited_ = std::vector<SharedWord>(words);
    for (SharedWord& word : std::span(credited_.data(), words)) word.store(0, relaxed);
}

void Prover::prove(const u32* values) {
    bool useful = false;
    for (u32 variable = 0; variable < size_; ++variable) {
        Domain& domain = *domain_of_[variable];
        const bool wanted = domains_->wants_proof(domain);
        useful |= wanted & domains_->prove(domain, values[variable]);
    }
    for (const Leaf& leaf : leaves_) {
        if (domains_->wants_proof(*domain_of_[leaf.variable])) useful |= prove_leaf(leaf, values);
    }
    if (useful) domains_->witnesses.add(values, domains_->shared);
}

// Proves what else the leaf could take, unless that has been done for this value of its anchor.
inline bool Prover::prove_leaf(const Leaf& leaf, const u32* values) {
    const u32 anchor = values[leaf.anchor];
    SharedWord& credited = credited_[leaf.first_word + anchor / 64];
    if (credited.load(relaxed) & bit(anchor)) return false;
    credited.store(credited.load(relaxed) | bit(anchor), relaxed);
    prove_variations(values, leaf.variable, leaf.from_anchor->row(anchor));
    return true;
}

void Prover::prove_variations(const u32* values, u32 variable, Row options) {
    Domain& domain = *domain_of_[variable];
    for (u32 value : options) {
        if (!has(domain.proven, value) && !taken(values, variable, value)) domains_->prove(domain, value);
    }
}

}  // namespace grami
