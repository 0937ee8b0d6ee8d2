#include "bound/site_choice.hpp"
namespace fl {
namespace {

constexpr int kMostChoiceStates = 500;

}  // namespace

double SiteChoice::choose(std::vector<Keyed>& candidates) {
  chosen_ = counts.choose(candidates);
  knapsack_.work += 6.0 * candidates.size();
  loadPrice_ = 0;
  if (chosen_ == kNone) return kInfinity;
  double sum = 0, held = 0;
  for (int at = 0; at < chosen_; ++at) {
    sum += candidates[at].key;
    held += size(candidates[at].index);
  }
  return held >= load || sum == kInfinity ? sum : chooseToHold(candidates, sum);
}

// Closing a site of positive rho gains that, and uses up the capacity that there is to spare.
double SiteChoice::chooseToHold(std::vector<Keyed>& candidates, double toBeat) {
  closings_.clear();
  double spare = -load;
  for (const auto [rho, index] : candidates) {
    if (rho == kInfinity) continue;
    spare += size(index);
    if (rho > 0 && size(index) > 0) closings_.push_back({rho / size(index), size(index), index});
  }
  if (spare < 0) return kInfinity;
  Fill fill = fillBestFirst(closings_, spare);
  if (fill.whole == static_cast<int>(closings_.size())) return toBeat;
  const double price = closings_[fill.whole].gain;
  double sum = price * load, magnitude = sum;
  for (const auto [rho, index] : candidates) {
    const double reduced = rho - price * size(index);
    if (reduced >= 0) continue;
    sum += reduced;
    magnitude += std::abs(rho) + price * size(index);
  }
  wholeLoss_ = knapsack_.solve(closings_, fill, 0, kMostChoiceStates);
  sum += wholeLoss_ - (8.0 + candidates.size()) * 0x1p-52 * magnitude;
  if (!(sum > toBeat)) return toBeat;

  closed_.assign(capacity.size(), 0);
  for (int at = 0; at < fill.whole; ++at) closed_[closings_[at].index] = 1;
  chosen_ = 0;
  for (Keyed& site : candidates) {
    const bool useless = site.key == kInfinity || (site.key > 0 && size(site.index) == 0);
    if (!closed_[site.index] && !useless) std::swap(site, candidates[chosen_++]);
  }
  loadPrice_ = price;
  return sum;
}

ReducedCosts SiteChoice::reducedCosts(const std::vector<Keyed>& candidates) const {
  if (loadPrice_ == 0) return counts.reducedCosts(candidates, chosen_);
  ReducedCosts result{candidates, 0};
  for (Keyed& site : result.candidates) {
    const double reduced = site.key - threshold(site.index);
    site.key = std::abs(reduced) * (1 - tolerance::kLimit) -
               tolerance::kLimit * threshold(site.index) - wholeLoss_;
    if (reduced < 0) std::swap(site, result.candidates[result.chosen++]);
  }
  return result;
}

}  // namespace fl
