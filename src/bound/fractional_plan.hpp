// The primal side of the relaxation where loads or side rules matter, moved by the steps of the
// primal-dual hybrid gradient method (Chambolle and Pock, 2011). It holds only the few sites that
// are partly open, so a step costs far less than a look at every site.
#pragma once

#include <span>
#include <vector>

#include "bound/core.hpp"
#include "bound/projection.hpp"
#include "model/simd.hpp"

namespace fl {

class FractionalPlan {
 public:
  // A site with a given number of modules, and the share that it takes of each client in the core.
  struct Column {
    int facility;
    double modules, opened, loadPrice;
    double reducedCost = 0, weight = 0, movement = 1;
    struct Entry {
      int slot;
      float share;
      double rate;
    };
    std::vector<Entry> entries = {};
    std::vector<double> coefficients = {};  // by row
  };

  explicit FractionalPlan(const Problem& problem);

  // Turns to a new core, and keeps what still fits.
  void focus(const Core& core, const Restrictions& restrictions, CountRange sites, int leastModules,
             double leastLoad);
  // `offers` are by slot, here and below: what a unit of demand would pay, and the demand.
  // Returns the column, which is closed if it is new.
  Column& add(int facility, double modules, double loadPrice,
              const std::vector<simd::Pair>& offers);
  void closeAll();

  void dropClosed();

  // `stepOf` is by client: how far its dual moves for one connection that it lacks. Returns the
  // work.
  double step(const std::vector<simd::Pair>& offers, const std::vector<double>& stepOf);

  const std::vector<Column>& columns() const { return columns_; }
  // By slot: how much of it is used.
  const std::vector<double>& used() const { return used_; }
  // What the limits on sums add to the cost of opening the site, and of each of its modules.
  struct Charge {
    double perSite, perModule, forRoom;
  };
  Charge chargeOn(const Core::Site& site) const;
  // What the limits on numbers of sites pay back for their part of those charges.
  double paidBack() const;
  double budgetPrice() const;

 private:
  struct Row {
    enum Kind { Sites, Modules, Spending, Room };
    Kind kind;
    double least, most;
    std::vector<char> holds = {};  // by facility; empty for all
    const int* cluster = nullptr;  // tells a branch's row from another
    double price = 0;
  };

  void fillCoefficients(Column& column) const;
  void moveShares(Column& column, const std::vector<simd::Pair>& offers);
  void project();
  const Core::Site& siteOf(const Column& column) const {
    return core_->sites[core_->siteOf[column.facility]];
  }

  const Problem& problem_;
  const Core* core_ = nullptr;
  std::vector<Column> columns_;  // by facility, and then by modules
  std::vector<Row> rows_;
  std::vector<double> ownPrice_;  // by facility: on its opening at most once
  std::vector<double> used_, shareStep_, stiffness_, crowding_;  // by slot
  std::vector<SizedStep> steps_, wanted_;
};

}  // namespace fl
