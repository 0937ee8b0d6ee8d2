#include "bound/subgradient_relaxation.hpp"

namespace fl {
namespace {

// The step's share of the way to the target: at first, after a rise, and after several failures.
constexpr double kFirstStepSize = 0.3, kStepGrowth = 1.1, kStepDecay = 0.6, kLeastStepSize = 1e-6;
// Failures in a row before that, and how many more for each step so far.
constexpr double kPatience = 3, kPatienceGrowth = 0.02;
constexpr double kTurn = 1.0 / 3;  // the newest subgradient's share of the direction
// Aim above the best plan, because a Polyak step shrinks to zero as the bound nears its target.
constexpr double kPastTarget = 1.001;
// But aim no higher above the bound than this share of it.
constexpr double kGuessedRise = 0.01;
constexpr int kLeastIterationsOnCore = 8, kMostIterationsOnCore = 150;

}  // namespace

SubgradientRelaxation::SubgradientRelaxation(const Problem& problem, DualPoint start, Form form)
    : LoadRelaxation(problem, std::move(start), form), direction_(problem.clients()) {}

void SubgradientRelaxation::restart() {
  point_.opened.assign(problem_.facilities(), 0);
  point_.modules = point_.opened;
  age_ = failures_ = 0;
  stepSize_ = kFirstStepSize;
  if (rebuild()) absorb(1);
}

// The latest relaxed solution enters the running means with this weight. The pairs' means are not
// decayed: each new solution weighs more instead.
void SubgradientRelaxation::absorb(double weight) {
  const bool fresh = stepsOnCore_ == 0 || weight == 1;
  const double pairWeight =
      fresh ? 1 : pairTotal_ * std::max(weight / (1 - weight), 1.0 / stepsOnCore_);
  pairTotal_ = (fresh ? 0 : pairTotal_) + pairWeight;
  bool whole = true;
  double spent = 0;
  covered_ = core_.fixedInBand;
  for (int at = 0; at < static_cast<int>(states_.size()); ++at) {
    const SiteState& state = states_[at];
    const Core::Site& site = core_.sites[at];
    double &opened = point_.opened[site.facility], &modules = point_.modules[site.facility];
    opened += weight * ((state.chosen ? 1 : 0) - opened);
    modules += weight * ((state.chosen ? state.term.modules : 0) - modules);
    if (!state.chosen) continue;
    spent += state.term.modules * site.load.spend;
    const auto [taken, share] = state.term.fill;
    whole &= !isAtLeastPrice(at) && share == 0;
    for (int bid = 0; bid < taken + (share > 0 ? 1 : 0); ++bid) {
      Core::Pair& pair = core_.pairs[bids_[site.first + bid].index];
      const double used = bid < taken ? 1 : share;
      shortfall_[core_.clientOf(pair)] -= used;
      pair.used += static_cast<float>(used * pairWeight);
      if (core_.bands == 1) continue;
      covered_[pair.slot % core_.bands] += used * offers_[pair.slot][1];
      backups_.noteUse(pair.slot, used);
    }
    work_ += taken;
  }
  const double turn = std::max(weight, kTurn);
  for (const Core::Client& client : core_.clients) {
    const int j = client.index;
    const bool unserved = shortfall_[j] == client.missing && trial_[j] >= client.highest;
    whole &= shortfall_[j] == 0 || unserved;
    direction_[j] += turn * (shortfall_[j] - direction_[j]);
  }
  std::partial_sum(covered_.begin(), covered_.end(), covered_.begin());
  whole &= backups_.absorb(core_, servicePrice_, covered_, turn);
  foundPlan_ = rules_.absorb(spent, covered_, turn) && whole;
}

// Sets the trial multipliers. False if none can move.
bool SubgradientRelaxation::step() {
  double norm = 0;
  for (const Core::Client& client : core_.clients) {
    const int j = client.index;
    const double direction = direction_[j];
    const bool blocked = direction > 0 ? trial_[j] >= client.highest : trial_[j] <= client.lowest;
    norm += blocked ? 0 : problem_.demand[j] * client.scale * direction * direction;
  }
  norm += rules_.squaredNorm(weight_) + backups_.squaredNorm(core_, servicePrice_);
  if (norm == 0) return false;
  const double guess = bound_ + kGuessedRise * std::max(bound_, weight_);
  const double target =
      known_ > 0 ? std::min(std::max(known_, bound_) * kPastTarget, guess) : guess;
  const double length = stepSize_ * (target - trialBound_) / norm;
  for (const Core::Client& client : core_.clients)
    moveDual(client, client.scale * std::clamp(length * direction_[client.index], -1.0, 1.0));
  coreTooSmall_ |= !rules_.move(length, weight_);
  backups_.move(core_, servicePrice_, length);
  work_ += 3.0 * core_.clients.size();
  return true;
}

void SubgradientRelaxation::iterate(int iterations, double enough, double memory) {
  for (; iterations > 0 && bound_ <= enough && bound_ < kInfinity; --iterations) {
    const bool isEarly = coreTooSmall_ || (age_ < 2 * kLeastIterationsOnCore && unpriced_);
    if (stepsOnCore_ >= (isEarly ? kLeastIterationsOnCore : kMostIterationsOnCore)) {
      if (!rebuild()) return;
      absorb(0.01);
    }
    if (bound_ > enough || !step()) return;
    ++age_;
    ++stepsOnCore_;
    if (evaluate() == kInfinity) return;
    absorb(std::max(1 / memory, 1.0 / (1 + age_)));
    if (trialBound_ > bound_) {
      keepTrial();
      stepSize_ = std::min(2.0, stepSize_ * kStepGrowth);
      failures_ = 0;
    } else if (++failures_ >= kPatience + kPatienceGrowth * age_) {
      stepSize_ = std::max(kLeastStepSize, stepSize_ * kStepDecay);
      failures_ = 0;
    }
    if (foundPlan_) return;
  }
}

Layout SubgradientRelaxation::layout() const {
  Layout layout(problem_.facilities());
  for (std::size_t at = 0; at < states_.size(); ++at) {
    if (states_[at].chosen) layout[core_.sites[at].facility] = states_[at].term.modules;
  }
  return layout;
}

}  // namespace fl
