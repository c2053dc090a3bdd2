#include "mining/csp/consistency.hpp"

#include <algorithm>

namespace grami {

void Propagator::attach(const Shape& shape, Domains& domains) {
    shape_ = &shape;
    domains_ = &domains;
    requirements_.clear();
    losses_.clear();
}

// One requirement for each link and neighbouring domain, and one over all the domains that a link reaches.
void Propagator::list_requirements() {
    auto require = [&](u32 variable, u32 link, u32 neighbour) {
        if (domains_->of(variable).variable != variable) return;
        const u32 subject = domains_->number_of(variable);
        const u64 among = bit(domains_->number_of(neighbour));
        for (Requirement& known : requirements_) {
            if (known.subject == subject && known.link == link && known.among == among) return void(++known.count);
        }
        requirements_.push_back(
            {subject, link, 1, among, &index_.relation(link), &index_.relation(index_.opposite(link))});
    };
    for (Edge edge : shape_->edges) {
        require(edge.source, index_.link(edge.kind, false), edge.target);
        require(edge.target, index_.link(edge.kind, true), edge.source);
    }
    const std::size_t singles = requirements_.size();
    for (std::size_t first = 0; first < singles; ++first) {
        Requirement joint = requirements_[first];
        bool leads = true;
        for (std::size_t other = 0; other < singles && leads; ++other) {
            const Requirement& single = requirements_[other];
            if (other == first || single.subject != joint.subject || single.link != joint.link) continue;
            leads = other > first;
            joint.among |= single.among;
            joint.count += single.count;
        }
        if (leads && population(joint.among) > 1) requirements_.push_back(joint);
    }
}

// Rows are read from their end: nodes of high degree are the likeliest to be still possible.
inline void Propagator::revise(const Requirement& requirement, u32 value) {
    const Row row = requirement.outward->row(value);
    const std::span<Domain> all = domains_->all();
    u32 missing = requirement.count;
    for (u32 left = row.size; left >= missing;) {
        const u32 neighbour = row.values[--left];
        bool possible = false;
        for (u32 number : Members{requirement.among}) possible |= has(all[number].possible, neighbour);
        if (possible && --missing == 0) return;
    }
    if (domains_->remove(all[requirement.subject], value)) {
        losses_.push_back({requirement.subject, value});
        ++removed;
    }
}

void Propagator::enforce() {
    if (domains_->infrequent()) return;
    list_requirements();
    for (const Requirement& requirement : requirements_) {
        const Domain& domain = domains_->all()[requirement.subject];
        for (u32 word = 0; word < domain.word_count; ++word) {
            if (++ticks_ % 1024 == 0) workers_.poll(worker_);
            for (u32 offset : Members{domain.in_doubt(word)}) revise(requirement, word * 64 + offset);
            if (domains_->infrequent()) return;
        }
    }
    propagate();
    domains_->consistent = !domains_->infrequent();
}

void Propagator::refute(u32 variable, u32 value) {
    if (!domains_->remove(domains_->of(variable), value)) return;
    if (requirements_.empty()) list_requirements();
    losses_.push_back({domains_->number_of(variable), value});
    propagate();
}

void Propagator::propagate() {
    while (!losses_.empty() && !domains_->infrequent()) {
        if (++ticks_ % 1024 == 0) workers_.poll(worker_);
        const Loss loss = losses_.back();
        losses_.pop_back();
        for (const Requirement& requirement : requirements_) {
            if (!(requirement.among & bit(loss.domain))) continue;
            const Domain& subject = domains_->all()[requirement.subject];
            for (u32 value : requirement.inward->row(loss.value)) {
                if (has(subject.possible, value) && !has(subject.proven, value)) revise(requirement, value);
            }
        }
    }
}

}  // namespace grami
