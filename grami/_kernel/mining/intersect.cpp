#include "intersect.hpp"

#include <algorithm>

namespace grami {

namespace {

// Binary search beats a merge when one row is this many times longer.
constexpr u32 lopsided = 16;

u32 probe(Row row, const u64* bits, u32* out) {
    u32 size = 0;
    for (u32 value : row) {
        out[size] = value;
        size += has(bits, value);
    }
    return size;
}

u32 bisect(Row shorter, Row longer, u32* out) {
    u32 size = 0;
    const u32* next = longer.begin();
    for (u32 value : shorter) {
        next = std::lower_bound(next, longer.end(), value);
        if (next == longer.end()) break;
        out[size] = value;
        size += *next == value;
    }
    return size;
}

u32 merge(Row one, Row other, u32* out) {
    u32 size = 0;
    for (u32 i = 0, j = 0; i < one.size && j < other.size;) {
        const u32 a = one.values[i], b = other.values[j];
        out[size] = a;
        size += a == b;
        i += a <= b;
        j += b <= a;
    }
    return size;
}

}  // namespace

u32 intersect(Row one, Row other, const SharedWord* allowed, u32* out) {
    if (other.size < one.size) std::swap(one, other);
    const u32 common = other.bits                           ? probe(one, other.bits, out)
                       : other.size / lopsided > one.size ? bisect(one, other, out)
                       : one.bits                         ? probe(other, one.bits, out)
                                                          : merge(one, other, out);
    u32 size = 0;
    for (u32 i = 0; i < common; ++i) {
        out[size] = out[i];
        size += has(allowed, out[i]);
    }
    return size;
}

}  // namespace grami
