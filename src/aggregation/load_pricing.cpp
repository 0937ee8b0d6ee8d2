#include "aggregation/load_pricing.hpp"

#include "bound/site_term.hpp"

namespace fl {

LoadPricing::LoadPricing(const Problem& problem, const DualPoint& point, Pricing& pricing)
    : problem_(problem),
      priced_(withNarrowedCounts(problem)),
      pricing_(pricing),
      point_(point),
      rules_(problem, point.rulePrices) {
  const std::vector<double> servicePrice = rules_.prices().service;
  for (std::size_t at = 0; at < problem.serviceLevels.size(); ++at) {
    pricing.steps.push_back({problem.serviceLevels[at].within, servicePrice[at]});
    rewards_ += servicePrice[at];
  }
  for (int i = 0; i < problem.facilities(); ++i) {
    if (point.opened[i] > 0) shift_ = std::max(shift_, -point.loadPrice[i]);
  }
  for (const int j : clientsWithDemand(problem))
    pricing.dual[j] = std::max(0.0, pricing.dual[j] + shift_ + rewards_);
  pricing.surcharge.resize(problem.facilities());
  for (int i = 0; i < problem.facilities(); ++i)
    setPrice(i, std::clamp(point.loadPrice[i], -shift_, loadOf(i).highestPrice()));
  pricing.reprice = [this](std::span<const int> sites, const Bidders& bidders) {
    reprice(sites, bidders);
  };
}

SiteLoad LoadPricing::loadOf(int site) const {
  SiteLoad load(problem_, site);
  load.modulePrice += rules_.budgetPrice() * load.spend;
  return load;
}

void LoadPricing::setPrice(int site, double price) {
  pricing_.surcharge[site] = price + shift_;
  priced_.openingCost[site] = rhoAtPrice(loadOf(site), price, 0, 0, roundingOf(problem_));
  const int group = problem_.groupOfSite(site);
  const double sitePrice =
      group == kNone || point_.groupPrice.empty() ? point_.sitePrice : point_.groupPrice[group];
  if (problem_.status[site] == Status::Candidate)
    pricing_.allowed[site] = std::max(0.0, netCosts()[site] + sitePrice);
}

void LoadPricing::reprice(std::span<const int> sites, const Bidders& bidders) {
  const SiteLoad first = loadOf(sites.front());
  const auto collect = [&](double leastOffer) {
    bids_.clear();
    for (std::size_t at = 0; at < bidders.demand.size(); ++at) {
      if (bidders.offer[at] > leastOffer)
        bids_.push_back({bidders.offer[at] - shift_, bidders.demand[at], 0});
    }
  };
  collect(shift_);
  if (fallsShort(first, bids_, 0)) collect(0);
  double price = siteTerm(first, bids_, 0, -shift_, 0).price;
  for (const int site : sites) price = std::min(price, loadOf(site).highestPrice());
  for (const int site : sites) setPrice(site, price);
}

Certificate LoadPricing::certificate() {
  for (const int j : clientsWithDemand(problem_)) pricing_.dual[j] -= shift_ + rewards_;
  std::vector<double> price = pricing_.surcharge;
  for (double& each : price) each -= shift_;
  const double rounding = tolerance::kLimit * (shift_ + rewards_) * TotalLoad(problem_).most;
  return {pricing_.dual,
          boundFromGains(priced_, pricing_.dual, pricing_.gain) + rules_.value() - rounding,
          pricing_.siteGroup, std::move(price), rules_.prices()};
}

}  // namespace fl
