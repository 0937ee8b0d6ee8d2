#include "bound/lagrangian.hpp"

#include "bound/nested_counts.hpp"
#include "bound/site_term.hpp"
#include "model/sum.hpp"

namespace fl {
namespace {

double clientValue(const Problem& problem, const std::vector<double>& dual) {
  std::vector<double> value(problem.clients());
  for (int j = 0; j < problem.clients(); ++j) {
    value[j] = std::min(problem.connections[j] * (problem.demand[j] * dual[j]), problem.penalty[j]);
  }
  const auto gaining = std::count_if(value.begin(), value.end(), [](double v) { return v > 0; });
  return sumWithoutLargest(value, std::min<int>(problem.outliers, gaining));
}

double boundFromRho(const Problem& problem, const std::vector<double>& dual,
                    const std::vector<double>& rho) {
  std::vector<Keyed> candidates;
  NestedCounts counts(problem);
  Sum bound;
  double magnitude = clientValue(problem, dual);
  bound.add(magnitude);
  const auto open = [&](double term) {
    bound.add(term);
    magnitude += std::abs(term);
  };
  for (int facility = 0; facility < problem.facilities(); ++facility) {
    if (problem.status[facility] == Status::Required) {
      open(rho[facility]);
      counts.take(facility);
    }
    if (problem.status[facility] == Status::Candidate) {
      candidates.push_back({rho[facility], facility});
    }
  }
  const int chosen = counts.choose(candidates);
  if (chosen == kNone) return -kInfinity;
  for (int at = 0; at < chosen; ++at) open(candidates[at].key);
  return bound.value() - tolerance::kRounding * magnitude;
}

}  // namespace

int chooseCheapestSet(std::span<Keyed> candidates, int least, int most) {
  const auto worthOpening = [](const Keyed& candidate) { return candidate.key < 0; };
  const int worth = static_cast<int>(
      std::partition(candidates.begin(), candidates.end(), worthOpening) - candidates.begin());
  if (worth > most) {
    keepLeast(candidates.first(worth), most);
    return most;
  }
  if (worth >= least) return worth;
  keepLeast(candidates.subspan(worth), least - worth);
  return std::min<int>(least, candidates.size());
}

ReducedCosts reducedCostsOf(std::vector<Keyed> candidates, int least, int most) {
  ReducedCosts result{std::move(candidates), 0};
  std::vector<Keyed>& sites = result.candidates;
  const int size = static_cast<int>(sites.size());
  const int chosen = result.chosen = chooseCheapestSet(sites, least, most);
  // Forcing a site in may push the worst one out, and must at the maximum; likewise the reverse.
  double relief = chosen < most ? 0 : -kInfinity, substitute = chosen > least ? 0 : kInfinity;
  for (int at = 0; at < chosen; ++at) relief = std::max(relief, sites[at].key);
  for (int at = chosen; at < size; ++at) substitute = std::min(substitute, sites[at].key);
  for (int at = 0; at < size; ++at) {
    const double rho = sites[at].key;
    sites[at].key = (at < chosen ? substitute - rho : rho - relief) * (1 - tolerance::kRounding);
  }
  return result;
}

double boundFromGains(const Problem& problem, const std::vector<double>& dual,
                      const std::vector<double>& gain) {
  const double roundedUp = 1 + roundingOf(problem);
  std::vector<double> rho(problem.facilities());
  for (int i = 0; i < problem.facilities(); ++i) {
    rho[i] = problem.openingCost[i] - gain[i] * roundedUp;
  }
  return boundFromRho(problem, dual, rho);
}

double boundAt(Neighbours& neighbours, const std::vector<double>& dual) {
  const Problem& problem = neighbours.problem();
  const bool modules = problem.hasModules();
  std::vector<double> gain(problem.facilities());
  std::vector<std::vector<Bid>> bids(modules ? problem.facilities() : 0);
  for (int j = 0; j < problem.clients(); ++j) {
    const Row& row = neighbours.below(j, dual[j]);
    for (int rank = 0; rank < row.size && row.rate[rank] < dual[j]; ++rank) {
      gain[row.facility[rank]] += problem.demand[j] * (dual[j] - row.rate[rank]);
      if (modules)
        bids[row.facility[rank]].push_back({dual[j] - row.rate[rank], problem.demand[j], j});
    }
  }
  if (!modules) return boundFromGains(problem, dual, gain);
  std::vector<double> rho(problem.facilities());
  for (int i = 0; i < problem.facilities(); ++i)
    rho[i] = siteTerm(SiteLoad(problem, i), bids[i], 0, 0, roundingOf(problem)).rho;
  return boundFromRho(problem, dual, rho);
}

}  // namespace fl
