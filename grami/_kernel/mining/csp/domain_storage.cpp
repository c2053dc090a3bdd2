// Storage of domains: compacted for the children that will inherit them, or as bytes for another process.
#include <algorithm>
#include <stdexcept>

#include "mining/csp/domains.hpp"

namespace grami {

namespace {

// A list takes 32 bits a value. It must halve the size of a bitset that is not tiny, to be worth the work.
bool better_as_list(const Domain& domain) {
    return domain.word_count >= 16 && domain.possible_count.load(relaxed) < domain.word_count;
}

std::size_t words_kept(const Domain& domain) {
    return better_as_list(domain) ? (domain.possible_count.load(relaxed) + 1) / 2 : domain.word_count;
}

// In exported domains, this stands in the place of a variable before the witnesses.
constexpr u64 witnesses_follow = ~u64{0};

// Calls visit(position, word) for each word of the possible values, however they are kept.
template <class Visit>
void each_word(const Domain& domain, Visit visit) {
    const u32 *next = domain.listed, *last = next ? next + domain.possible_count.load(relaxed) : next;
    for (u32 position = 0; position < domain.word_count; ++position) {
        u64 word = domain.possible ? domain.possible[position].load(relaxed) : 0;
        for (; next != last && *next / 64 == position; ++next) word |= bit(*next);
        visit(position, word);
    }
}

}  // namespace

void Domains::forget_proofs() {
    if (!has_proofs_) return;
    witnesses.close();
    std::size_t word_count = 0;
    for (const Domain& domain : all()) word_count += words_kept(domain);
    const std::span<const Domain> before = all();
    const auto memory_before = allocate(word_count);
    SharedWord* next = first_word();
    has_proofs_ = false;
    for (u32 number = 0; number < count_; ++number) {
        const Domain& old = before[number];
        Domain& domain = domains_[number];
        domain.word_count = old.word_count;
        domain.variable = old.variable;
        domain.possible_count.store(old.possible_count.load(relaxed), relaxed);
        domain.proven_count.store(old.proven_count.load(relaxed), relaxed);
        if (better_as_list(old)) {
            u32* value = new (next) u32[old.possible_count.load(relaxed)];
            domain.listed = value;
            each_word(old, [&](u32 position, u64 word) {
                for (u32 offset : Members{word}) *value++ = position * 64 + offset;
            });
        } else {
            for (u32 word = 0; word < old.word_count; ++word)
                next[word].store(old.possible[word].load(relaxed), relaxed);
            domain.possible = next;
        }
        next += words_kept(old);
    }
}

void Domains::intersect(Domain& domain, const Domain& other) {
    SharedWord* words = domain.possible;
    auto keep = [&](u32 position, u64 word) { words[position].store(words[position].load(relaxed) & word, relaxed); };
    if (!other.possible) return each_word(other, keep);
    const SharedWord* allowed = other.possible;
    for (u32 position = 0, end = other.word_count; position < end; ++position)
        keep(position, allowed[position].load(relaxed));
}

// For each domain: its variable, whether proofs follow, the possible values, and the proven ones.
std::vector<u64> Domains::exported(bool with_witnesses) const {
    std::vector<u64> words;
    for (const Domain& domain : all()) {
        const bool with_proofs = has_proofs() && domain.proven_count.load(relaxed) > 0;
        words.push_back(u64{domain.variable} << 1 | u64{with_proofs});
        each_word(domain, [&](u32, u64 word) { words.push_back(word); });
        for (u32 word = 0; with_proofs && word < domain.word_count; ++word)
            words.push_back(domain.proven[word].load(relaxed));
    }
    if (with_witnesses && witnesses.count()) {
        words.push_back(witnesses_follow);
        witnesses.export_to(words);
    }
    return words;
}

void Domains::learn(std::span<const u64> words, const Index& index, const Shape& shape) {
    while (!words.empty() && words[0] != witnesses_follow) {
        if (words[0] >> 1 >= shape.size()) throw std::invalid_argument("these are another pattern's domains");
        Domain& domain = of(static_cast<u32>(words[0] >> 1));
        const bool with_proofs = words[0] & 1;
        const std::size_t size = 1 + std::size_t{domain.word_count} * (with_proofs ? 2 : 1);
        if (words.size() < size) throw std::invalid_argument("these are another graph's domains");
        for (u32 word = 0; word < domain.word_count; ++word) {
            const u64 possible = domain.possible[word].load(relaxed) & words[1 + word];
            domain.possible[word].store(possible, relaxed);
            const u64 proven = with_proofs ? possible & words[1 + std::size_t{domain.word_count} + word] : 0;
            for (u32 offset : Members{proven}) prove(domain, word * 64 + offset);
        }
        words = words.subspan(size);
    }
    recount();
    if (!words.empty()) witnesses.learn(words.subspan(1), index, shape);
}

}  // namespace grami
