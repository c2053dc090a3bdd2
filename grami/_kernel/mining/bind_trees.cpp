#include "bind.hpp"

namespace grami {

void bind_trees(nb::module_) {}

}  // namespace grami
