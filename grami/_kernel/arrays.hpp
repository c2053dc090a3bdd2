// Flat arrays across the Python boundary. They travel as memoryviews, so that mining never imports NumPy.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <span>
#include <utility>
#include <vector>

namespace grami {

template <class T>
using ArrayIn = nanobind::ndarray<const T, nanobind::ndim<1>, nanobind::c_contig, nanobind::device::cpu>;

template <class T>
std::span<const T> view(const ArrayIn<T>& array) {
    return {array.data(), array.size()};
}

// Hands the vector's storage to Python without a copy.
template <class T>
nanobind::object to_memoryview(std::vector<T>&& values) {
    auto* owned = new std::vector<T>(std::move(values));
    nanobind::capsule owner(owned, [](void* pointer) noexcept { delete static_cast<std::vector<T>*>(pointer); });
    owned->reserve(1);  // A buffer needs an address even when it is empty.
    return nanobind::ndarray<nanobind::memview, T, nanobind::ndim<1>>(owned->data(), {owned->size()}, owner).cast();
}

}  // namespace grami
