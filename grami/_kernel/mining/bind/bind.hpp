// Helpers for the Python bindings. Each bind_*.cpp binds one part, and has a stub in _kernel/engine/.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "arrays.hpp"
#include "mining/bind/candidate_object.hpp"
#include "mining/core/workers.hpp"
#include "mining/lattice/candidate_queue.hpp"

namespace grami {

namespace nb = nanobind;

using WithoutGil = nb::call_guard<nb::gil_scoped_release>;
using Codes = ArrayIn<u32>;
using Batch = std::vector<Candidate*>;
// An edge as Python has it: source, target, kind.
using EdgeTuple = std::tuple<u8, u8, u32>;

// The same candidates as shared pointers, for callers that must keep them alive.
std::vector<CandidatePtr> shared(const Batch& batch);
std::vector<EdgeTuple> to_tuples(std::span<const Edge> edges);
// Both throw ValueError unless the edges join distinct nodes of the shape.
std::vector<Edge> to_edges(const std::vector<EdgeTuple>& tuples, std::size_t node_count);
Shape to_shape(std::vector<u32> labels, const std::vector<EdgeTuple>& edges);

void bind_lattice(nb::module_ module);
void bind_text(nb::module_ module);
void bind_csp(nb::module_ module);
void bind_growth(nb::module_ module);
void bind_reach(nb::module_ module);
void bind_matches(nb::module_ module);
void bind_counting(nb::module_ module);
void bind_surroundings(nb::module_ module);
void bind_packing(nb::module_ module);
void bind_depth(nb::module_ module);
void bind_transactions(nb::module_ module);
void bind_trees(nb::module_ module);
void bind_nulls(nb::module_ module);
void bind_census(nb::module_ module);

}  // namespace grami
