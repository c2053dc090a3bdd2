// The canonical form of a pattern whose symmetry, if any, lies in the trees that hang from it. It needs no search.
#pragma once

#include "mining/pattern/shape.hpp"

namespace grami {

// Returns false for any other pattern, and then for all that are isomorphic to it.
bool canonical_by_peeling(const Shape& shape, bool directed, CanonicalForm& form);

}  // namespace grami
