// A client with backups counts once toward a service level, however many of its sites are near.
// The bound therefore gives it a multiplier of its own for each level: every near connection earns
// that share of the level's price, and the client is credited with the rest for nothing.
// One that may go unserved must not get that credit for nothing, so its connections share it.
#pragma once

#include <vector>

#include "bound/core.hpp"
#include "model/simd.hpp"

namespace fl {

class BackupRewards {
 public:
  // With `enabled` false, every connection earns the whole price, as in a certificate.
  BackupRewards(const Problem& problem, bool enabled);

  // By client and service level; empty if there is nothing to do.
  std::vector<double> share;

  // Of the levels' prices, what the client is credited with for each unit of its demand.
  static double credit(const Core::Client& client, std::span<const double> share,
                       std::span<const double> price);

  // Puts the clients' own rewards into the offers, which are by slot, and returns the change to the
  // bound.
  double apply(const Core& core, const std::vector<double>& dual, const std::vector<double>& price,
               std::vector<simd::Pair>& offers);
  // The relaxed solution uses this much of the pair in this slot.
  void noteUse(int slot, double used) {
    if (!share.empty()) uses_[slot] += used;
  }
  // Corrects the demand that it covers, and turns the direction. Returns whether it counted each
  // client just once.
  bool absorb(const Core& core, const std::vector<double>& price, std::vector<double>& covered,
              double turn);
  double squaredNorm(const Core& core, const std::vector<double>& price) const;
  void move(const Core& core, const std::vector<double>& price, double length);

 private:
  // Calls `visit(client, level, index in share)` where the share matters.
  template <class Visit>
  void forEachShare(const Core& core, Visit visit) const;

  const Problem& problem_;
  int levels_;
  std::vector<double> direction_, uses_;
};

}  // namespace fl
