#include "bind.hpp"

namespace grami {

void bind_depth(nb::module_) {}

}  // namespace grami
