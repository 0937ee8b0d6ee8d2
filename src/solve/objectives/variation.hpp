// How an objective's search takes over what it found in a variation on the problem.
#pragma once

#include "distance/assign.hpp"
#include "incumbent/incumbent.hpp"

namespace fl {

// Of the time left. The rest is for the cheapest among ties.
inline constexpr double kObjectiveShare = 0.94;

inline Standing& standingOf(Incumbent& incumbent) { return *incumbent.standing; }

// Offers the plan in place of the incumbent's, whatever it costs.
// `value` is the plan's by the objective.
inline bool adopt(Incumbent& incumbent, Plan plan, double value) {
  orderConnections(incumbent.problem(), plan);
  const bool adopted = incumbent.replace(std::move(plan));
  if (adopted) standingOf(incumbent).offer(value, incumbent.plan().open);
  incumbent.report("search");
  return adopted;
}

// The variation's certificate, with multipliers for whole clients and a bound on the objective.
inline Certificate inWholeClients(const Incumbent& solved, double bound) {
  Certificate certificate = solved.certificate();
  for (std::size_t j = 0; j < certificate.level.size(); ++j)
    certificate.level[j] *= solved.problem().demand[j];
  certificate.bound = bound + 0.0;  // not -0
  return certificate;
}

}  // namespace fl
