#include "tree/site_branching.hpp"

#include "distance/assign.hpp"

namespace fl {
namespace {

// Tuned for the time to a proof on dense random matrices and on p-median networks.
constexpr int kOpeningSteps = 6, kBurstSteps = 3, kBurstLimit = 30;
constexpr double kBurstsAhead = 4;  // a node goes on if this many like the last would prune it

}  // namespace

double SiteBranching::tighten(Neighbours& lists, const Restrictions& restrictions) {
  const std::vector<Status>& status = restrictions.status;
  if (std::find(status.begin(), status.end(), Status::Candidate) == status.end()) {
    offerRounded(lists, status);
    return kInfinity;
  }
  relaxation_.focus(lists, status);
  relaxation_.iterate(kOpeningSteps, task_.best.cutoff());
  for (int round = 0; round < kBurstLimit && bound() <= task_.best.cutoff(); ++round) {
    const double before = bound();
    relaxation_.iterate(kBurstSteps, task_.best.cutoff());
    if ((bound() - before) * kBurstsAhead < task_.best.cutoff() - bound()) break;
  }
  if (bound() > task_.best.cutoff()) return bound();

  const std::vector<double>& opened = point().opened;
  const auto fractional = [&](int i) { return opened[i] > 0.25 && opened[i] < 0.75; };
  const std::vector<int>& candidates = relaxation_.candidates();
  if (std::none_of(candidates.begin(), candidates.end(), fractional)) offerRounded(lists, status);
  return bound();
}

// A site that many clients bid for and that is about two thirds open: closing is the weaker branch.
std::optional<Decision> SiteBranching::choose(const Restrictions& restrictions) {
  std::optional<Decision> best;
  double bestScore = -1;
  for (const int facility : relaxation_.candidates()) {
    if (restrictions.status[facility] != Status::Candidate) continue;
    const double opened = point().opened[facility];
    const double fractionality = (opened + 1e-3) * (opened + 1e-3) * (1 - opened + 1e-6);
    const double score = fractionality * (relaxation_.weightOf(facility) + 1e-300);
    if (score <= bestScore) continue;
    bestScore = score;
    best = {Decision::Opens, true, facility};
  }
  return best;
}

void SiteBranching::offerRounded(Neighbours& lists, const std::vector<Status>& status) {
  const Problem& problem = task_.problem;
  std::vector<int> open;
  for (int i = 0; i < problem.facilities(); ++i) {
    const bool chosen = status[i] == Status::Candidate && point().opened[i] > 0.5;
    if (chosen || status[i] == Status::Required) open.push_back(i);
  }
  const int count = static_cast<int>(open.size());
  if (count < problem.minFacilities || count > problem.maxFacilities) return;
  task_.best.offer(assignCheapest(lists, open));
}

}  // namespace fl
