#include "bind.hpp"

namespace grami {

void bind_reach(nb::module_) {}

}  // namespace grami
