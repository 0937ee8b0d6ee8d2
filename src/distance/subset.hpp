// Some of a problem's clients or sites, as a problem of their own.
#pragma once

#include "model/problem.hpp"

namespace fl {

// Outliers and the facility counts are cut down to what is left.
Problem withClients(Problem problem, const std::vector<int>& clients);
Problem withSites(Problem problem, const std::vector<int>& sites);

// Only the fields that have a value for each site.
void copySites(const Problem& from, const std::vector<int>& sites, Problem& to);

}  // namespace fl
