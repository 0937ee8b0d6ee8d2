#include "modules/module_tree.hpp"

#include "modules/packing.hpp"

namespace fl {
namespace {

// Running means closer than this to a whole number are taken to be it.
constexpr double kClearlyFractional = 0.15;
constexpr int kStepsPerNode = 40;

double fractionality(double value) { return std::abs(value - std::round(value)); }

}  // namespace

ModuleTree::ModuleTree(Neighbours& neighbours, ModuleBound& bound, Incumbent& incumbent)
    : neighbours_(neighbours),
      problem_(neighbours.problem()),
      bound_(bound),
      incumbent_(incumbent) {
  Decisions root(problem_);
  root.pairs.resize(problem_.clients() * problem_.facilities(), Decisions::Free);
  stack_.push_back({root, incumbent.certificate().level, incumbent.certificate().bound});
}

void ModuleTree::run(double work) {
  const double end = bound_.work() + work;
  while (!stack_.empty() && bound_.work() < end && !incumbent_.finished()) {
    Node node = std::move(stack_.back());
    stack_.pop_back();
    const double cutoff = incumbent_.cutoff();
    if (node.bound <= cutoff) {
      node.bound =
          std::max(node.bound, bound_.raise(node.decisions, node.level, kStepsPerNode, cutoff,
                                            incumbent_.cost(), incumbent_.deadline()));
    }
    if (node.bound > cutoff) {
      leastDiscarded_ = std::min(leastDiscarded_, node.bound);
    } else if (splitOnSite(node) || splitOnModules(node) || splitOnPair(node)) {
      stack_.push_back(std::move(node));
    } else {
      offerLeaf(node.decisions);
    }
  }
  double bound = std::min(leastDiscarded_, incumbent_.cost());
  for (const Node& node : stack_) bound = std::min(bound, node.bound);
  incumbent_.raiseBound(bound);
}

// Each split stacks the second branch, and leaves the first in `node`.
bool ModuleTree::splitOnSite(Node& node) {
  Keyed best{kClearlyFractional, kNone};
  for (int i = 0; i < problem_.facilities(); ++i) {
    if (node.decisions.status[i] != Status::Candidate) continue;
    best = std::max(best, Keyed{fractionality(bound_.opened[i]), i});
  }
  if (best.index == kNone) return false;
  stack_.emplace_back(node).decisions.status[best.index] = Status::Forbidden;
  node.decisions.status[best.index] = Status::Required;
  return true;
}

bool ModuleTree::splitOnModules(Node& node) {
  const auto meanOf = [&](int i) { return bound_.modules[i] / bound_.opened[i]; };
  Keyed best{kClearlyFractional, kNone};
  for (int i = 0; i < problem_.facilities(); ++i) {
    const ModuleLimits& limits = node.decisions.limits[i];
    if (bound_.opened[i] < 0.5 || problem_.openingCost[i] == 0) continue;
    if (meanOf(i) <= limits.least || meanOf(i) >= limits.most) continue;
    best = std::max(best, Keyed{fractionality(meanOf(i)), i});
  }
  if (best.index == kNone) return false;
  stack_.emplace_back(node).decisions.limits[best.index].most = std::floor(meanOf(best.index));
  node.decisions.limits[best.index].least = std::ceil(meanOf(best.index));
  return true;
}

bool ModuleTree::splitOnPair(Node& node) {
  const int sites = problem_.facilities();
  std::vector<Decisions::Pair>& pairs = node.decisions.pairs;
  Keyed best{-1, kNone};
  for (int j = 0; j < problem_.clients(); ++j) {
    const auto row = pairs.begin() + j * sites;
    if (problem_.demand[j] == 0) continue;
    if (std::count(row, row + sites, Decisions::Forced) == problem_.connections[j]) continue;
    for (int rank = 0; neighbours_.has(j, rank); ++rank) {
      const int i = neighbours_[j].facility[rank];
      if (row[i] != Decisions::Free || node.decisions.status[i] == Status::Forbidden) continue;
      const double used = bound_.used[j * sites + i];
      const double score = problem_.demand[j] * (used + 1e-6 / (1 + rank)) * (1.1 - used);
      best = std::max(best, Keyed{score, j * sites + i});
    }
  }
  if (best.index == kNone) return false;
  stack_.emplace_back(node).decisions.pairs[best.index] = Decisions::Banned;
  pairs[best.index] = Decisions::Forced;
  node.decisions.status[best.index % sites] = Status::Required;
  return true;
}

void ModuleTree::offerLeaf(const Decisions& decisions) {
  Packing packing(neighbours_, 0);
  for (int j = 0; j < problem_.clients(); ++j) {
    std::vector<int> ranks;
    for (int rank = 0; neighbours_.has(j, rank); ++rank) {
      const int pair = j * problem_.facilities() + neighbours_[j].facility[rank];
      if (decisions.pairs[pair] == Decisions::Forced) ranks.push_back(rank);
    }
    if (static_cast<int>(ranks.size()) == problem_.connections[j]) packing.place(j, ranks);
  }
  incumbent_.offer(packing.plan());
}

}  // namespace fl
