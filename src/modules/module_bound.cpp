#include "modules/module_bound.hpp"

namespace fl {
namespace {

// The step's share of the way to the target: at first, after a rise, and after several failures.
constexpr double kFirstBoldness = 0.3, kBolder = 1.2, kWarier = 0.6;
constexpr double kLeastWeight = 0.03;  // of the newest solution in the running means
constexpr double kPastTarget = 1.002;  // or steps would vanish as the gap closes

}  // namespace

ModuleBound::ModuleBound(Neighbours& neighbours, double ceiling)
    : opened(neighbours.problem().facilities()),
      modules(opened.size()),
      neighbours_(neighbours),
      problem_(neighbours.problem()),
      ceiling_(ceiling),
      needs_(problem_.clients()),
      bids_(problem_.facilities()),
      choices_(problem_.facilities()),
      shortfall_(problem_.clients()) {}

bool ModuleBound::prepare(const Decisions& decisions) {
  const int sites = problem_.facilities();
  limits_ = decisions.limits;
  used.resize(decisions.pairs.size());
  forcedCost_ = 0;
  for (int j = 0; j < problem_.clients(); ++j) {
    const double demand = problem_.demand[j];
    Need& need = needs_[j] = {demand > 0 ? problem_.connections[j] : 0, true, 0};
    if (demand == 0) continue;
    int free = 0;
    for (int rank = 0; !used.empty() && neighbours_.has(j, rank); ++rank) {
      const int i = neighbours_[j].facility[rank];
      const Decisions::Pair pair = decisions.pairs[j * sites + i];
      free += pair == Decisions::Free && decisions.status[i] != Status::Forbidden ? 1 : 0;
      if (pair != Decisions::Forced) continue;
      need = {need.missing - 1, false, 0};
      limits_[i].fixedLoad += demand;
      forcedCost_ += demand * neighbours_[j].rate[rank];
    }
    if (!need.optional && free < need.missing) return false;
    const double most = need.optional ? std::min(problem_.penalty[j], ceiling_) : ceiling_;
    if (need.missing > 0) need.cap = most / (demand * need.missing);
  }
  int usable = required_ = 0;
  for (int i = 0; i < sites; ++i) {
    // Rounded down a little: the plan sums the same load in another order.
    limits_[i].least =
        std::max(limits_[i].least, problem_.modules(i, limits_[i].fixedLoad * (1 - 1e-13)));
    if (limits_[i].least > limits_[i].most) return false;
    required_ += decisions.status[i] == Status::Required ? 1 : 0;
    usable += decisions.status[i] != Status::Forbidden ? 1 : 0;
  }
  work_ += static_cast<double>(used.size());
  return required_ <= problem_.maxFacilities && usable >= problem_.minFacilities;
}

// Also starts each client's shortfall at the connections that its value pays for.
double ModuleBound::valueOfClients(const std::vector<double>& level) {
  double total = forcedCost_;
  ranked_.clear();
  for (int j = 0; j < problem_.clients(); ++j) {
    const double value = needs_[j].missing * (problem_.demand[j] * level[j]);
    shortfall_[j] = needs_[j].missing;
    if (problem_.outliers > 0 && needs_[j].optional) {
      ranked_.push_back({-value, j});
    } else {
      total += value;
    }
  }
  keepLeast(ranked_, problem_.outliers);
  for (int at = 0; at < static_cast<int>(ranked_.size()); ++at) {
    if (at < problem_.outliers) {
      shortfall_[ranked_[at].index] = 0;
    } else {
      total -= ranked_[at].key;
    }
  }
  return total;
}

// The relaxed solution enters the running means with this weight.
double ModuleBound::evaluate(const Decisions& decisions, const std::vector<double>& level,
                             double weight) {
  const int sites = problem_.facilities();
  for (std::vector<Keyed>& bids : bids_) bids.clear();
  for (int j = 0; j < problem_.clients(); ++j) {
    const Row& row = neighbours_.below(j, level[j]);
    for (int rank = 0; rank < row.size && row.rate[rank] < level[j]; ++rank) {
      const int i = row.facility[rank];
      if (!used.empty() && decisions.pairs[j * sites + i] != Decisions::Free) continue;
      bids_[i].push_back({row.rate[rank] - level[j], j});
    }
  }
  double bound = valueOfClients(level), magnitude = bound;

  for (std::vector<double>* means : {&opened, &modules, &used}) {
    for (double& mean : *means) mean *= 1 - weight;
  }
  const auto open = [&](int i) {
    bound += choices_[i].rho;
    magnitude += std::abs(choices_[i].rho);
    opened[i] += weight;
    modules[i] += weight * choices_[i].modules;
    double room = choices_[i].room;
    for (const Keyed& bid : bids_[i]) {
      const double share = std::clamp(room / problem_.demand[bid.index], 0.0, 1.0);
      room -= problem_.demand[bid.index];
      shortfall_[bid.index] -= share;
      if (!used.empty()) used[bid.index * sites + i] += weight * share;
    }
  };
  ranked_.clear();
  for (int i = 0; i < sites; ++i) {
    if (decisions.status[i] == Status::Forbidden) continue;
    choices_[i] = bestModules(problem_, i, bids_[i], limits_[i]);
    work_ += 20 + 12.0 * bids_[i].size();
    decisions.status[i] == Status::Required ? open(i) : ranked_.push_back({choices_[i].rho, i});
  }
  const int chosen = chooseCheapestSet(ranked_, problem_.minFacilities - required_,
                                       problem_.maxFacilities - required_);
  for (int at = 0; at < chosen; ++at) open(ranked_[at].index);
  work_ += 10.0 * problem_.clients() + static_cast<double>(used.size()) / 2;
  return bound - roundingOf(problem_) * magnitude;
}

double ModuleBound::raise(const Decisions& decisions, std::vector<double>& level, int iterations,
                          double enough, double target, const Deadline& deadline) {
  if (!prepare(decisions)) return kInfinity;
  const int clients = problem_.clients();
  for (int j = 0; j < clients; ++j) level[j] = std::min(level[j], needs_[j].cap);
  double best = evaluate(decisions, level, 1);
  std::vector<double> direction = shortfall_, trial(clients);
  double boldness = kFirstBoldness;
  const double weight = std::max(kLeastWeight, 4.0 / (iterations + 8));

  for (int failures = 0; iterations > 0 && best <= enough && !deadline.passed(); --iterations) {
    double norm = 0;
    for (int j = 0; j < clients; ++j) {
      const bool blocked = direction[j] > 0 ? level[j] >= needs_[j].cap : level[j] <= 0;
      if (!blocked) norm += problem_.demand[j] * direction[j] * direction[j];
    }
    if (norm == 0) break;
    const double step = boldness * (target * kPastTarget - best) / norm;
    for (int j = 0; j < clients; ++j) {
      // One wild step would grow the client's list to every site.
      const double reach = 2 * level[j] + target / (problem_.demand[j] * clients + 1e-300);
      trial[j] = std::clamp(level[j] + step * direction[j], 0.0, std::min(needs_[j].cap, reach));
    }
    const double bound = evaluate(decisions, trial, weight);
    for (int j = 0; j < clients; ++j) direction[j] += weight * (shortfall_[j] - direction[j]);
    if (bound > best) {
      best = bound;
      level = trial;
      boldness = std::min(2.0, boldness * kBolder);
      failures = 0;
    } else if (++failures * weight >= 0.3) {
      boldness *= kWarier;
      failures = 0;
    }
  }
  return best;
}

}  // namespace fl
