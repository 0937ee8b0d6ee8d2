import { show } from '../wording.ts';

const MOST_LISTED = 20;
/** Relative. Both sides add up with compensation, so they agree far more closely than this. */
const TOLERANCE = 1e-12;

export class Faults {
  private readonly listed: string[] = [];
  count = 0;

  add(fault: string): void {
    if (this.count++ < MOST_LISTED) this.listed.push(`${fault}.`);
  }

  wrong(path: string, claimed: unknown, truth: string | number): void {
    this.add(`${path} is ${show(claimed)}, but should be ${truth}`);
  }

  expectClose(path: string, claimed: unknown, truth: number, slack = 0): void {
    if (!isClose(claimed, truth, slack)) this.wrong(path, claimed, truth);
  }

  /** Whether `value` is an array of this length. If not, that is a fault. */
  expectList(path: string, value: unknown, length: number): value is unknown[] {
    if (Array.isArray(value) && value.length === length) return true;
    this.add(`${path} should be an array of length ${length}`);
    return false;
  }

  list(): string[] {
    const rest = this.count - this.listed.length;
    return rest > 0 ? [...this.listed, `And ${rest} more.`] : this.listed;
  }
}

export function isClose(claimed: unknown, truth: number, slack = 0): boolean {
  if (typeof claimed !== 'number' || truth === Infinity) return false;
  return Math.abs(claimed - truth) <= TOLERANCE * truth + slack;
}
