#include "bound/lagrangian.hpp"

#include "bound/group_choice.hpp"
#include "bound/site_term.hpp"
#include "model/sum.hpp"

namespace fl {
namespace {

double clientValue(const Problem& problem, const std::vector<double>& level) {
  std::vector<double> value(problem.clients());
  for (int j = 0; j < problem.clients(); ++j) {
    value[j] =
        std::min(problem.connections[j] * (problem.demand[j] * level[j]), problem.penalty[j]);
  }
  const auto gaining = std::count_if(value.begin(), value.end(), [](double v) { return v > 0; });
  return sumWithoutLargest(value, std::min<int>(problem.outliers, gaining));
}

double boundFromRho(const Problem& problem, const std::vector<double>& level,
                    const std::vector<double>& rho) {
  std::vector<Keyed> candidates;
  Counts counts(problem);
  counts.groupOf = problem.groupOf;
  Sum bound;
  double magnitude = clientValue(problem, level);
  bound.add(magnitude);
  const auto open = [&](double term) {
    bound.add(term);
    magnitude += std::abs(term);
  };
  for (int facility = 0; facility < problem.facilities(); ++facility) {
    if (problem.status[facility] == Status::Required) {
      open(rho[facility]);
      counts.take(problem.groupOfSite(facility));
    }
    if (problem.status[facility] == Status::Candidate) {
      candidates.push_back({rho[facility], facility});
    }
  }
  const int chosen = GroupChoice().choose(candidates, counts);
  if (chosen == kNone) return -kInfinity;
  for (int at = 0; at < chosen; ++at) open(candidates[at].key);
  return bound.value() - 8 * 0x1p-53 * magnitude;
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

Penalties penaltiesOf(std::vector<Keyed> candidates, int least, int most) {
  Penalties result{std::move(candidates), 0};
  std::vector<Keyed>& sites = result.candidates;
  const int size = static_cast<int>(sites.size());
  const int chosen = result.chosen = chooseCheapestSet(sites, least, most);
  // Forcing a site in may push the worst one out, and must at the maximum; likewise the reverse.
  double relief = chosen < most ? 0 : -kInfinity, standIn = chosen > least ? 0 : kInfinity;
  for (int at = 0; at < chosen; ++at) relief = std::max(relief, sites[at].key);
  for (int at = chosen; at < size; ++at) standIn = std::min(standIn, sites[at].key);
  for (int at = 0; at < size; ++at) {
    const double rho = sites[at].key;
    sites[at].key = (at < chosen ? standIn - rho : rho - relief) * (1 - 0x1p-50);
  }
  return result;
}

double boundFromGains(const Problem& problem, const std::vector<double>& level,
                      const std::vector<double>& gain) {
  const double roundedUp = 1 + roundingOf(problem);
  std::vector<double> rho(problem.facilities());
  for (int i = 0; i < problem.facilities(); ++i) {
    rho[i] = problem.openingCost[i] - gain[i] * roundedUp;
  }
  return boundFromRho(problem, level, rho);
}

double boundAt(Neighbours& neighbours, const std::vector<double>& level) {
  const Problem& problem = neighbours.problem();
  const bool modules = problem.hasModules();
  std::vector<double> gain(problem.facilities());
  std::vector<std::vector<Bid>> bids(modules ? problem.facilities() : 0);
  for (int j = 0; j < problem.clients(); ++j) {
    const Row& row = neighbours.below(j, level[j]);
    for (int rank = 0; rank < row.size && row.rate[rank] < level[j]; ++rank) {
      gain[row.facility[rank]] += problem.demand[j] * (level[j] - row.rate[rank]);
      if (modules)
        bids[row.facility[rank]].push_back({level[j] - row.rate[rank], problem.demand[j], j});
    }
  }
  if (!modules) return boundFromGains(problem, level, gain);
  std::vector<double> rho(problem.facilities());
  for (int i = 0; i < problem.facilities(); ++i)
    rho[i] = siteTerm(SiteLoad(problem, i), bids[i], 0, 0, roundingOf(problem)).rho;
  return boundFromRho(problem, level, rho);
}

}  // namespace fl
