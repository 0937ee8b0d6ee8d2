#include "bound/site_term.hpp"

namespace fl {
namespace {

// The price applies to the limit that it presses on, to the fixed load and to the bids.
double roundedDown(double rho, double cost, double price, double load, double surplus,
                   double rounding) {
  return rho - rounding * (surplus + (price == 0 ? 0 : cost + 4 * std::abs(price) * load));
}

}  // namespace

double rhoAtPrice(const SiteLoad& site, double price, double surplus, double fixedLoad,
                  double rounding) {
  const double most = site.mostModules < kInfinity ? site.mostModules : site.leastModules;
  return roundedDown(site.costAt(price) + price * fixedLoad - surplus, most * site.modulePrice,
                     price, price > 0 ? site.room(most) : site.minLoad + fixedLoad, surplus,
                     rounding);
}

bool fallsShort(const SiteLoad& site, std::span<const Bid> bids, double fixedLoad) {
  if (site.minLoad == 0) return false;
  for (const Bid& bid : bids) fixedLoad += bid.gain > 0 ? bid.size : 0;
  return fixedLoad < site.minLoad;
}

SiteTerm siteTerm(const SiteLoad& site, std::span<Bid> bids, double fixedLoad, double leastPrice,
                  double rounding) {
  const double perUnit = site.modulePrice / site.moduleSize;
  double gaining = fixedLoad, paying = fixedLoad;
  for (const Bid& bid : bids) {
    gaining += bid.gain > 0 ? bid.size : 0;
    paying += bid.gain > perUnit ? bid.size : 0;
  }
  const bool light = fallsShort(site, bids, fixedLoad);
  const auto with = [&](double modules) -> SiteTerm {
    const double load = light ? site.minLoad : site.room(modules),
                 cost = modules * site.modulePrice;
    const int count = static_cast<int>(bids.size());
    Fill fill{count, 0};
    if (light || gaining > load) fill = fillBestFirst(bids, std::max(0.0, load - fixedLoad));
    double price = light ? leastPrice : 0;
    if (fill.whole < count) {
      price = bids[fill.whole].gain;
    } else if (light && count > 0) {
      double size = fixedLoad, worst = 0;
      for (const Bid& bid : bids) {
        size += bid.size;
        worst = std::min(worst, bid.gain);
      }
      if (size >= load * (1 - rounding)) price = worst;
    }
    if (price == -kInfinity) return {kInfinity, 0, modules, fill};
    price = light ? std::min(price, 0.0) : std::max({price, leastPrice, 0.0});
    double surplus = 0;
    for (const Bid& bid : bids) surplus += bid.size * std::max(0.0, bid.gain - price);
    const double rho = cost - surplus - (price == 0 ? 0 : price * (load - fixedLoad));
    return {roundedDown(rho, cost, price, load + fixedLoad, surplus, rounding), price, modules,
            fill};
  };
  if (site.leastModules == site.mostModules) return with(site.leastModules);

  // The term is convex in the number of modules, and least beside the load whose bids pay more for
  // each unit than a module costs.
  const double fewer = std::clamp(std::floor(std::min(paying, site.capacity) / site.moduleSize),
                                  site.leastModules, site.mostModules);
  if (fewer == site.mostModules || site.room(fewer) >= paying) return with(fewer);
  const double rho = with(fewer).rho;
  const SiteTerm more = with(fewer + 1);
  return more.rho < rho ? more : with(fewer);
}

}  // namespace fl
