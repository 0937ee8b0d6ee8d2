// Pricing where loads matter. A price on a site's load acts as a unit cost and a rebate on its
// opening cost, which leaves a plain problem to price. Each site's is chosen as it is reached.
#pragma once

#include "bound/knapsack.hpp"
#include "bound/relaxation.hpp"
#include "bound/rule_prices.hpp"
#include "distance/lowering.hpp"
#include "load/site_load.hpp"

namespace fl {

class LoadPricing {
 public:
  // Sets up the pricing of this point, and must outlive it.
  LoadPricing(const Problem& problem, const Relaxation::Point& point, Pricing& pricing);

  // Once it is done. Also puts its levels back in the point's terms.
  Certificate certificate();
  // By facility: the opening cost less its rebate.
  const std::vector<double>& netCosts() const { return priced_.openingCost; }

 private:
  void reprice(std::span<const int> sites, const Bidders& bidders);
  SiteLoad loadOf(int site) const;
  void setPrice(int site, double price);

  const Problem& problem_;
  Problem priced_;
  Pricing& pricing_;
  const Relaxation::Point& point_;
  RulePrices rules_;
  double rewards_ = 0;  // levels are raised by these too, which are then paid where not earned
  // Minimum loads make prices negative, and offers cannot be. Levels and prices are raised by this.
  double lift_ = 0;
  std::vector<Bid> bids_;
};

}  // namespace fl
