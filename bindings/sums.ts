/** Running totals that keep what rounding would lose (Neumaier's summation). */
export class Totals {
  private readonly sums: Float64Array;
  private readonly lost: Float64Array;

  constructor(count: number) {
    this.sums = new Float64Array(count);
    this.lost = new Float64Array(count);
  }

  add(at: number, term: number): void {
    const before = this.sums[at];
    const after = before + term;
    this.lost[at] +=
      Math.abs(before) >= Math.abs(term) ? before - after + term : term - after + before;
    this.sums[at] = after;
  }

  value(at: number): number {
    return Number.isFinite(this.sums[at]) ? this.sums[at] + this.lost[at] : this.sums[at];
  }
}

export function sum(terms: ArrayLike<number>): number {
  const total = new Totals(1);
  for (let at = 0; at < terms.length; at++) total.add(0, terms[at]);
  return total.value(0);
}

export function sumWithoutLargest(terms: ArrayLike<number>, dropped: number): number {
  if (dropped === 0) return sum(terms);
  return sum(new Float64Array(terms).sort().subarray(0, Math.max(0, terms.length - dropped)));
}
