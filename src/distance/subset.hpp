// Some of a problem's clients or sites, as a problem of their own.
#pragma once

#include "model/problem.hpp"

namespace fl {

// Outliers and the facility counts are cut down to what is left.
Problem withClients(Problem problem, const std::vector<int>& clients);
Problem withSites(Problem problem, const std::vector<int>& sites);

}  // namespace fl
