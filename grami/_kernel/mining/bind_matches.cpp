#include "bind.hpp"

namespace grami {

void bind_matches(nb::module_) {}

}  // namespace grami
