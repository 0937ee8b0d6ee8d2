// Pricing where loads matter. A price on a site's load acts as a unit cost and a rebate on its
// opening cost, which leaves a plain problem to price. Each site's is chosen as it is reached.
#pragma once

#include "bound/knapsack.hpp"
#include "bound/relaxation.hpp"
#include "bound/side_rows.hpp"
#include "distance/lowering.hpp"
#include "load/site_load.hpp"

namespace fl {

class LoadPricing {
 public:
  // Sets up the pricing of this point, and must outlive it.
  LoadPricing(const Problem& problem, const DualPoint& point, Pricing& pricing);

  // Once it is done. Also puts its duals back in the point's terms.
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
  const DualPoint& point_;
  SideRows rules_;
  double rewards_ = 0;  // duals are raised by these too, which are then paid where not earned
  // Minimum loads make prices negative, and offers cannot be. Duals and prices are raised by this.
  double shift_ = 0;
  std::vector<Bid> bids_;
};

}  // namespace fl
