// A site's term of the Lagrangian bound when its load has modules or limits.
import type { EngineProblem } from '../engine-types.ts';
import { FIT } from '../loads.ts';
import { Totals } from '../sums.ts';

/** Of a difference, as a share of its two sides. It keeps huge multipliers from forging a bound. */
export const ROUNDING = 4 * Number.EPSILON;

/** What a site's load may be and what it costs, with every limit widened by the slack. */
export class LoadRule {
  readonly least: number;
  readonly most: number;
  readonly size: number;
  readonly price: number;

  constructor(model: EngineProblem, site: number) {
    this.least = model.minLoad[site] * FIT;
    this.most = model.capacity[site] / FIT;
    this.size = model.moduleSize[site] / FIT;
    this.price = model.openingCost[site];
  }

  /**
   * The least over whole k of k * price - `gain(the room in k modules)`, where the gain is concave
   * and `paying` is the load up to which a unit of room gains more than it costs.
   */
  leastOverModules(paying: number, gain: (room: number) => number): number {
    const { least, most, size, price } = this;
    const net = (modules: number): number =>
      modules * price - gain(Math.max(least, Math.min(most, modules * size)));
    if (size === Infinity) return net(1);
    const fewest = Math.max(1, Math.ceil((least / size) * (1 - ROUNDING)));
    const turn = Math.floor(Math.min(paying, most) / size);
    return turn < fewest ? net(fewest) : Math.min(net(turn), net(turn + 1));
  }

  /** The least over loads of what opening costs, less `rebate` for each unit. None is above `total`. */
  rebated(rebate: number, total: number): number {
    return this.leastOverModules(rebate > this.price / this.size ? total : 0, (room) => {
      const gain = rebate * (rebate > 0 ? Math.min(room, total) : this.least);
      return gain + ROUNDING * Math.abs(gain);
    });
  }
}

/** What clients offer one site: each a gain, which may be negative, for each unit of its demand. */
export class Bids {
  private readonly perUnit: Float64Array;
  private readonly demand: Float64Array;
  private count = 0;

  constructor(length: number) {
    this.perUnit = new Float64Array(length);
    this.demand = new Float64Array(length);
  }

  add(gain: number, demand: number): void {
    this.perUnit[this.count] = gain / demand;
    this.demand[this.count++] = demand;
  }

  /** The least over modules and loads of the opening costs less the gain. */
  rho(rule: LoadRule): number {
    let paying = 0;
    for (let at = 0; at < this.count; at++) {
      if (this.perUnit[at] > rule.price / rule.size) paying += this.demand[at];
    }
    return rule.leastOverModules(paying, (room) => this.knapsack(rule.least, room));
  }

  /** By duality: the load at the gain of the last bid taken, plus what bids gain above that. */
  private knapsack(least: number, room: number): number {
    let marginal = this.marginalGain(room);
    if (marginal <= 0) marginal = least > 0 ? Math.min(0, this.marginalGain(least)) : 0;
    const above = new Totals(1);
    for (let at = 0; at < this.count; at++) {
      if (this.perUnit[at] > marginal)
        above.add(0, this.demand[at] * (this.perUnit[at] - marginal));
    }
    const atMargin = marginal * (marginal > 0 ? room : least);
    return atMargin + above.value(0) + ROUNDING * (Math.abs(atMargin) + above.value(0));
  }

  /** Narrows a range around it, as quickselect does. 0 if every bid fits. */
  private marginalGain(room: number): number {
    const { perUnit, demand } = this;
    const undecided = new Int32Array(this.count);
    for (let at = 0; at < this.count; at++) undecided[at] = at;
    let marginal = 0;
    for (let left = this.count; left > 0;) {
      const pivot = perUnit[undecided[Math.floor(Math.random() * left)]];
      let load = 0;
      for (let at = 0; at < left; at++) {
        if (perUnit[undecided[at]] >= pivot) load += demand[undecided[at]];
      }
      const fits = load < room;
      if (fits) room -= load;
      else marginal = pivot;
      let kept = 0;
      for (let at = 0; at < left; at++) {
        const gain = perUnit[undecided[at]];
        if (fits ? gain < pivot : gain > pivot) undecided[kept++] = undecided[at];
      }
      left = kept;
    }
    return marginal;
  }
}
