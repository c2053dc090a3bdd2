#include "mining/csp/domains.hpp"

#include <utility>

namespace grami {

Domains::Domains(const Index& index, const Shape& shape, const u8* orbit) {
    std::size_t word_count = 0;
    for (u32 variable = 0; variable < shape.size(); ++variable) {
        const bool own = !orbit || orbit[variable] == variable;
        numbers_[variable] = own ? static_cast<u8>(count_++) : numbers_[orbit[variable]];
        if (own) word_count += words_for(index.label_size(shape.labels[variable]));
    }
    allocate(2 * word_count);
    SharedWord* next = first_word();
    u32 smallest = ~0u;
    for (u32 variable = 0; variable < shape.size(); ++variable) {
        Domain& domain = of(variable);
        if (domain.possible) continue;
        const u32 size = index.label_size(shape.labels[variable]);
        domain.possible = next;
        domain.proven = next + word_count;
        domain.word_count = words_for(size);
        domain.variable = static_cast<u8>(variable);
        domain.possible_count.store(size, relaxed);
        for (u32 word = 0; word < size / 64; ++word) domain.possible[word].store(~u64{0}, relaxed);
        if (size % 64) domain.possible[size / 64].store(bit(size) - 1, relaxed);
        next += domain.word_count;
        smallest = std::min(smallest, size);
    }
    upper_bound_.store(smallest, relaxed);
    witnesses.lay_out(shape.size(), index.has_narrow_values());
}

std::unique_ptr<std::byte[]> Domains::allocate(std::size_t word_count) {
    static_assert(std::is_trivially_destructible_v<Domain> && sizeof(Domain) % sizeof(SharedWord) == 0);
    std::unique_ptr<std::byte[]> memory(new std::byte[count_ * sizeof(Domain) + word_count * sizeof(SharedWord)]);
    domains_ = reinterpret_cast<Domain*>(memory.get());
    std::uninitialized_value_construct_n(domains_, count_);
    std::uninitialized_value_construct_n(first_word(), word_count);
    return std::exchange(memory_, std::move(memory));
}

u32 Domains::lower_bound() const {
    u32 smallest = ~0u;
    for (const Domain& domain : all()) smallest = std::min(smallest, domain.proven_count.load(relaxed));
    return smallest;
}

bool Domains::remove(Domain& domain, u32 value) {
    if (!has(domain.possible, value) || !flip(domain.possible, value, false)) return false;
    const u32 left = add(domain.possible_count, ~0u);
    for (u32 bound = upper_bound(); left < bound && !upper_bound_.compare_exchange_weak(bound, left, relaxed);) {
    }
    return true;
}

u64 Domains::recount() {
    u64 gone = 0;
    for (Domain& domain : all()) {
        u32 count = 0;
        for (u32 word = 0; word < domain.word_count; ++word) count += population(domain.possible[word].load(relaxed));
        gone += domain.possible_count.load(relaxed) - count;
        domain.possible_count.store(count, relaxed);
        upper_bound_.store(std::min(upper_bound(), count), relaxed);
    }
    return gone;
}

void Domains::prove_all() {
    for (Domain& domain : all()) {
        for (u32 word = 0; word < domain.word_count; ++word) {
            domain.proven[word].store(domain.possible[word].load(relaxed), relaxed);
        }
        domain.proven_count.store(domain.possible_count.load(relaxed), relaxed);
    }
}

}  // namespace grami
