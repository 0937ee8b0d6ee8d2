#include "bound/backup_rewards.hpp"

namespace fl {

BackupRewards::BackupRewards(const Problem& problem, bool enabled)
    : problem_(problem), levels_(static_cast<int>(problem.serviceLevels.size())) {
  if (!enabled || levels_ == 0 || !problem.hasBackups()) return;
  share.assign(problem.clients() * levels_, 1);
  direction_.resize(share.size());
  uses_.resize(problem.clients() * (levels_ + 1));
}

template <class Visit>
void BackupRewards::forEachShare(const Core& core, Visit visit) const {
  if (share.empty()) return;
  for (const Core::Client& client : core.clients) {
    for (int level = 0; client.missing > 1 && level < client.fixedBand; ++level)
      visit(client, level, client.index * levels_ + level);
  }
}

double BackupRewards::credit(const Core::Client& client, std::span<const double> share,
                             std::span<const double> price) {
  double credit = 0;
  for (int level = 0; client.missing > 1 && level < client.fixedBand; ++level)
    credit += (1 - share[client.index * price.size() + level]) * price[level];
  return credit;
}

double BackupRewards::apply(const Core& core, const std::vector<double>& dual,
                            const std::vector<double>& price, std::vector<simd::Pair>& offers) {
  if (share.empty()) return 0;
  std::fill(uses_.begin(), uses_.end(), 0);
  double credited = 0;
  for (const Core::Client& client : core.clients) {
    const int j = client.index;
    if (problem_.connections[j] == 1) continue;
    const double own = credit(client, share, price);
    double reward = client.sharesCredit ? own / client.missing * (1 + tolerance::kRounding) : 0;
    credited += client.sharesCredit ? 0 : own * problem_.demand[j];
    offers[j * core.bands + levels_][0] = dual[j] + reward;
    for (int level = levels_ - 1; level >= 0; --level) {
      // A level that a decided connection meets has been counted already.
      if (level < client.fixedBand)
        reward += (client.missing > 1 ? share[j * levels_ + level] : 1) * price[level];
      offers[j * core.bands + level][0] = dual[j] + reward;
    }
  }
  return -credited * (1 + roundingOf(problem_));
}

bool BackupRewards::absorb(const Core& core, const std::vector<double>& price,
                           std::vector<double>& covered, double turn) {
  if (share.empty()) return true;
  bool countedOnce = true;
  for (const Core::Client& client : core.clients) {
    const int j = client.index;
    const auto uses = uses_.begin() + j * core.bands;
    const double served =
        client.sharesCredit ? std::accumulate(uses, uses + core.bands, 0.0) / client.missing : 1;
    double near = 0;
    for (int level = 0; problem_.connections[j] > 1 && level < levels_; ++level) {
      const int at = j * levels_ + level;
      near += uses[level];
      // Without a price, any share gives the same bound, and this one shows the true shortfall.
      if (price[level] == 0) share[at] = near < served ? 1 : 0;
      const double earned = client.missing > 1 ? share[at] : 1;
      const double counted = level < client.fixedBand ? earned * near + (1 - earned) * served : 0;
      covered[level] += problem_.demand[j] * (counted - near);
      direction_[at] += turn * (served - near - direction_[at]);
      countedOnce &= level >= client.fixedBand || counted == std::min(1.0, near);
    }
  }
  return countedOnce;
}

double BackupRewards::squaredNorm(const Core& core, const std::vector<double>& price) const {
  double norm = 0;
  forEachShare(core, [&](const Core::Client& client, int level, int at) {
    const bool blocked = price[level] == 0 || share[at] == (direction_[at] > 0 ? 1 : 0);
    if (!blocked)
      norm += problem_.demand[client.index] * client.scale * direction_[at] * direction_[at];
  });
  return norm;
}

void BackupRewards::move(const Core& core, const std::vector<double>& price, double length) {
  forEachShare(core, [&](const Core::Client& client, int level, int at) {
    if (price[level] == 0) return;
    const double rise = client.scale * std::clamp(length * direction_[at], -1.0, 1.0);
    share[at] = std::clamp(share[at] + rise / price[level], 0.0, 1.0);
  });
}

}  // namespace fl
