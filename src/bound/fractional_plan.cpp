#include "bound/fractional_plan.hpp"

#include <array>
#include <utility>

namespace fl {
namespace {

// The steps of the shares and of the sites, over the longest that is safe beside the duals' steps.
constexpr double kShareStep = 0.2;

// The work of a step, besides its clients and columns.
constexpr double kStepWork = 300;
// The share of its limit by which a column's load may be out.
constexpr double kLoadError = 1e-3;
constexpr int kProjectionSweeps = 3;
// Limits that contradict each other would drive their prices up without end, so none may weigh more
// than this many times all the columns' costs and weights.
constexpr double kMostCharge = 1e6;

}  // namespace

FractionalPlan::FractionalPlan(const Problem& problem)
    : problem_(problem), ownPrice_(problem.facilities()) {}

void FractionalPlan::focus(const Core& core, const Restrictions& restrictions, CountRange sites,
                           int leastModules, double leastLoad) {
  core_ = &core;
  const std::vector<Row> before = std::exchange(rows_, {});
  const auto addRow = [&](Row::Kind kind, double least, double most,
                          const int* cluster = nullptr) -> Row& {
    for (Row& row : rows_) {
      if (cluster == nullptr || row.cluster != cluster || row.kind != kind) continue;
      row.least = std::max(row.least, least);
      row.most = std::min(row.most, most);
      return row;
    }
    return rows_.emplace_back(Row{kind, least, most, {}, cluster});
  };
  addRow(Row::Spending, 0, problem_.budget);
  addRow(Row::Sites, sites.least, sites.most);
  addRow(Row::Modules, leastModules, kInfinity);
  addRow(Row::Room, problem_.limitsLoads() ? leastLoad : 0, kInfinity);
  for (int group = 0; group < static_cast<int>(problem_.groups.size()); ++group) {
    Row& row = addRow(Row::Sites, problem_.groups[group].least, problem_.groups[group].most);
    for (const int own : problem_.groupOf) row.holds.push_back(own == group ? 1 : 0);
  }
  const std::size_t lasting = rows_.size();
  for (const Decision& decision : restrictions.onCounts) {
    const Row::Kind kind = decision.kind == Decision::BuysAtLeast ? Row::Modules : Row::Sites;
    Row& row = addRow(kind, decision.range().least, decision.range().most, decision.cluster.data());
    row.holds.resize(problem_.facilities());
    for (const int i : decision.cluster) row.holds[i] = 1;
    for (const Row& old : before)
      row.price = old.cluster == row.cluster && old.kind == kind ? old.price : row.price;
  }
  for (std::size_t at = 0; at < std::min(lasting, before.size()); ++at)
    rows_[at].price = before[at].price;

  std::erase_if(columns_, [&](const Column& column) {
    if (core.siteOf[column.facility] == kNone) return true;
    return column.modules < siteOf(column).load.leastModules ||
           column.modules > siteOf(column).load.mostModules;
  });
  std::vector<float> share(problem_.clients() * core.bands);
  for (Column& column : columns_) {
    const std::vector<Column::Entry> old = std::exchange(column.entries, {});
    for (const Column::Entry& entry : old) share[entry.slot] = entry.share;
    const Core::Site& site = siteOf(column);
    for (const Core::Pair& pair : core.pairsOf(site))
      column.entries.push_back({pair.slot, share[pair.slot], pair.rate});
    for (const Column::Entry& entry : old) share[entry.slot] = 0;
    fillCoefficients(column);
  }
  used_.assign(share.size(), 0);
}

void FractionalPlan::fillCoefficients(Column& column) const {
  const SiteLoad& load = siteOf(column).load;
  column.coefficients.clear();
  for (const Row& row : rows_) {
    const std::array size{1.0, column.modules, column.modules * load.spend,
                          std::min(load.room(column.modules), row.least)};
    column.coefficients.push_back(row.holds.empty() || row.holds[column.facility] ? size[row.kind]
                                                                                  : 0);
  }
}

FractionalPlan::Column& FractionalPlan::add(int facility, double modules, double loadPrice,
                                            const std::vector<simd::Pair>& offers) {
  const auto isBefore = [&](const Column& column) {
    return std::pair(column.facility, column.modules) < std::pair(facility, modules);
  };
  auto place = std::partition_point(columns_.begin(), columns_.end(), isBefore);
  if (place == columns_.end() || place->facility != facility || place->modules != modules) {
    place = columns_.insert(place, {facility, modules, 0, loadPrice});
    for (const Core::Pair& pair : core_->pairsOf(siteOf(*place)))
      place->entries.push_back(
          {pair.slot, offers[pair.slot][0] - pair.rate > loadPrice ? 1.0F : 0.0F, pair.rate});
    fillCoefficients(*place);
  }
  place->movement = 1;
  return *place;
}

void FractionalPlan::closeAll() {
  for (Column& column : columns_) column.opened = 0;
}

void FractionalPlan::dropClosed() {
  std::erase_if(columns_,
                [](const Column& column) { return column.opened == 0 && column.movement < 0.1; });
}

FractionalPlan::Charge FractionalPlan::chargeOn(const Core::Site& site) const {
  Charge charge{0, 0, 0};
  for (const Row& row : rows_) {
    if (row.price == 0 || !(row.holds.empty() || row.holds[site.facility])) continue;
    if (row.kind == Row::Sites) charge.perSite += row.price;
    if (row.kind == Row::Modules) charge.perModule += row.price;
    if (row.kind == Row::Room) charge.forRoom += row.price * std::min(site.load.room(1), row.least);
  }
  return charge;
}

double FractionalPlan::paidBack() const {
  double paid = 0;
  for (const Row& row : rows_)
    paid += row.kind == Row::Sites ? row.price * (row.price > 0 ? row.most : row.least) : 0;
  return paid;
}

double FractionalPlan::budgetPrice() const { return std::max(0.0, rows_.front().price); }

// Each share moves by what its client gains there, less the price at which the load keeps its
// limits.
void FractionalPlan::moveShares(Column& column, const std::vector<simd::Pair>& offers) {
  const Core::Site& site = siteOf(column);
  const double least = site.load.minLoad - site.fixedLoad,
               most = std::max(0.0, site.load.room(column.modules) - site.fixedLoad);
  if (least > 0 || most < kInfinity) {
    steps_.resize(column.entries.size());
    SizedStep* next = steps_.data();
    for (const Column::Entry& entry : column.entries) {
      const simd::Pair offer = offers[entry.slot];
      *next = {entry.share + (offer[0] - entry.rate) * shareStep_[entry.slot],
               shareStep_[entry.slot], offer[1]};
      next += next->target > 0 || least > 0 ? 1 : 0;
    }
    const double error = kLoadError * (most < kInfinity ? most : least);
    column.loadPrice = clearingPrice(std::span<const SizedStep>(steps_.data(), next), least, most,
                                     column.loadPrice, error);
  } else {
    column.loadPrice = 0;
  }
  double gain = 0, load = 0, weight = 0;
  for (Column::Entry& entry : column.entries) {
    const simd::Pair offer = offers[entry.slot];
    const double each = offer[0] - entry.rate;
    const double share =
        std::clamp(entry.share + (each - column.loadPrice) * shareStep_[entry.slot], 0.0, 1.0);
    entry.share = static_cast<float>(share);
    gain += share * offer[1] * each;
    load += share * offer[1];
    weight += share * stiffness_[entry.slot];
  }
  const double excess = column.loadPrice == 0 ? 0 : load - (column.loadPrice > 0 ? most : least);
  column.reducedCost =
      column.modules * problem_.openingCost[column.facility] - gain + column.loadPrice * excess;
  column.weight = std::max(weight, kWeightDecay * column.weight);
}

// Hildreth's method (1957), going on from the last step's prices.
void FractionalPlan::project() {
  double mostCharge = 0;
  for (std::size_t at = 0; at < columns_.size(); ++at)
    mostCharge += kMostCharge * (std::abs(columns_[at].reducedCost) + 1 / wanted_[at].step);
  const auto clear = [&](std::size_t first, std::size_t last, const auto& sizeOf, double least,
                         double most, double& price) {
    steps_.clear();
    double total = 0;
    for (std::size_t at = first; at < last; ++at) {
      const double size = sizeOf(at), step = wanted_[at].step * size;
      if (size > 0) steps_.push_back({wanted_[at].target += step * price, step, size});
      total += size;
    }
    price = clearingPrice(std::span<const SizedStep>(steps_), std::min(least, total), most, price,
                          1e-6 * total);
    if (std::abs(price) * total > mostCharge) price = std::copysign(mostCharge / total, price);
    for (std::size_t at = first; at < last; ++at)
      wanted_[at].target -= wanted_[at].step * sizeOf(at) * price;
  };
  for (int sweep = 0; sweep < kProjectionSweeps; ++sweep) {
    for (std::size_t first = 0, last = 0; first < columns_.size(); first = last) {
      const int i = columns_[first].facility;
      while (last < columns_.size() && columns_[last].facility == i) ++last;
      const bool required = siteOf(columns_[first]).required;
      if (last - first > 1 || required || ownPrice_[i] != 0)
        clear(
            first, last, [](std::size_t) { return 1.0; }, required ? 1 : 0, 1, ownPrice_[i]);
    }
    for (std::size_t at = 0; at < rows_.size(); ++at) {
      Row& row = rows_[at];
      if (row.least > 0 || row.most < kInfinity)
        clear(
            0, columns_.size(),
            [&](std::size_t column) { return columns_[column].coefficients[at]; }, row.least,
            row.most, row.price);
    }
  }
}

double FractionalPlan::step(const std::vector<simd::Pair>& offers,
                            const std::vector<double>& stepOf) {
  const int bands = core_->bands;
  shareStep_.resize(used_.size());
  stiffness_.resize(used_.size());
  crowding_.resize(used_.size());
  double meanStiffness = 0;
  for (const Core::Client& client : core_->clients) {
    const int j = client.index;
    double crowding = 0;
    for (int slot = j * bands; slot < (j + 1) * bands; ++slot)
      crowding += std::exchange(crowding_[slot], 0);
    for (int slot = j * bands; slot < (j + 1) * bands; ++slot) {
      shareStep_[slot] = kShareStep / stepOf[j];
      stiffness_[slot] = problem_.demand[j] * stepOf[j] * std::max(1.0, crowding);
      used_[slot] = 0;
    }
    meanStiffness += problem_.demand[j] * stepOf[j] / static_cast<double>(core_->clients.size());
  }
  double work = kStepWork + 5.0 * core_->clients.size() +
                10.0 * kProjectionSweeps * rows_.size() * columns_.size();
  wanted_.clear();
  for (Column& column : columns_) {
    moveShares(column, offers);
    double cost = column.reducedCost + ownPrice_[column.facility];
    for (std::size_t at = 0; at < rows_.size(); ++at)
      cost += column.coefficients[at] * rows_[at].price;
    const double step = 1 / (column.weight + meanStiffness + 1e-300);
    wanted_.push_back({column.opened - step * cost, step, 1});
    work += 3.0 * column.entries.size();
  }
  project();
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    Column& column = columns_[at];
    const double opened = wanted_[at].at(0);
    column.movement = std::abs(opened - std::exchange(column.opened, opened)) > 1e-9
                          ? 1
                          : kMovementDecay * column.movement;
    for (const Column::Entry& entry : column.entries) {
      used_[entry.slot] += opened * entry.share;
      crowding_[entry.slot] += column.movement * entry.share;
    }
  }
  return work;
}

}  // namespace fl
