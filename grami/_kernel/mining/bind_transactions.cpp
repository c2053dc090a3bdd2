#include "bind.hpp"

namespace grami {

void bind_transactions(nb::module_) {}

}  // namespace grami
