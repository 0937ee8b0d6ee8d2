// Prices the sites of a network a cell at a time. No site of a cell is offered more than the cell
// is, with each client at its distance from the nearest member. Only the cells that may hold an
// overpaid site are split, and at the finest the duals are lowered for the whole cell.
#pragma once

#include "distance/lowering.hpp"
#include "distance/network/cells.hpp"
#include "model/work_clock.hpp"

namespace fl {

// The members of `cells` are `sites`. False if time ran out.
bool priceByCells(const Problem& problem, const std::vector<int>& sites, Cells& cells,
                  double perSite, double openSites, WorkClock& clock, Pricing& pricing);

}  // namespace fl
