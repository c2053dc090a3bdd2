#include "bind.hpp"

namespace grami {

void bind_packing(nb::module_) {}

}  // namespace grami
