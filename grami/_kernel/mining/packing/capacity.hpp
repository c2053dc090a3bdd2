// Upper bounds on a candidate's disjoint occurrences, from the nodes or edges that its domains leave. They can only
// fall as the domains shrink.
#pragma once

#include "mining/core/poller.hpp"
#include "mining/csp/candidate.hpp"

namespace grami {

u32 node_capacity(const Candidate& candidate);
u32 edge_capacity(const Index& index, const Candidate& candidate, Poller& poll);

}  // namespace grami
