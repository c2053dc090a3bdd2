// Symmetries of a pattern, as maps of its nodes.
#pragma once

#include "mining/pattern/shape.hpp"

namespace grami {

using Automorphism = PerNode<u8>;

// A few automorphisms that, combined, take each node to every other of its orbit. The shape is canonical, and `orbit`
// and `twins` are as in its canonical form.
std::vector<Automorphism> automorphisms_of(const Shape& shape, const u8* orbit, u64 twins, bool directed);

}  // namespace grami
