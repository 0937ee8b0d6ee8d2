// A site's term of the Lagrangian bound under soft capacity.
import { Totals } from './sums.ts';

/** What clients offer one site: each a gain for each unit of its demand. */
export class Bids {
  private readonly perUnit: Float64Array;
  private readonly demand: Float64Array;
  private count = 0;

  constructor(capacity: number) {
    this.perUnit = new Float64Array(capacity);
    this.demand = new Float64Array(capacity);
  }

  add(gain: number, demand: number): void {
    this.perUnit[this.count] = gain / demand;
    this.demand[this.count++] = demand;
  }

  /** The least over k >= 1 of k * price - the most gain from a load of k * size. */
  rho(price: number, size: number): number {
    // That is convex in k, and least next to the load that gains more per unit than a module costs.
    let paying = 0;
    for (let at = 0; at < this.count; at++) {
      if (this.perUnit[at] > price / size) paying += this.demand[at];
    }
    const turn = Math.floor(paying / size);
    const rho = (modules: number): number => modules * price - this.knapsack(modules * size);
    return Math.min(rho(Math.max(1, turn)), rho(turn + 1));
  }

  /** By duality: the room at the gain of the last bid to fit, plus what bids gain above that. */
  private knapsack(room: number): number {
    const marginal = this.marginalGain(room);
    const total = new Totals(1);
    if (marginal > 0) total.add(0, marginal * room);
    for (let at = 0; at < this.count; at++) {
      if (this.perUnit[at] > marginal)
        total.add(0, this.demand[at] * (this.perUnit[at] - marginal));
    }
    return total.value(0);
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
