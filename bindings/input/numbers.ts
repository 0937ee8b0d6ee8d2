import type { NumberRange } from '../details/index.ts';
import type { FacilityLocationError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { mustBe } from './checks.ts';

export interface Rule {
  min: number;
  max: number;
  whole: boolean;
  /** 0 is allowed although it is below `min`. */
  orZero: boolean;
  /** Infinity is allowed, and so is null, which is what JSON makes of it. */
  orInfinity: boolean;
  text: string;
}

// Under these limits no product of demand, rate and distance, summed over all clients, overflows.
const LARGEST = 1e100;
const LARGEST_FACTOR = 1e30;
const SMALLEST_DIVISOR = 1e-100;

function rule(min: number, max: number, text: string, flags: Partial<Rule> = {}): Rule {
  return { min, max, whole: false, orZero: false, orInfinity: false, text, ...flags };
}

export const COST = rule(0, LARGEST, 'a number from 0 to 1e100');
export const RATE = rule(0, LARGEST_FACTOR, 'a number from 0 to 1e30');
export const DEMAND = rule(SMALLEST_DIVISOR, LARGEST_FACTOR, '0 or a number from 1e-100 to 1e30', {
  orZero: true,
});
export const CEILING = rule(0, LARGEST, 'a number from 0 to 1e100, or Infinity for no limit', {
  orInfinity: true,
});
export const PENALTY = {
  ...CEILING,
  text: 'a number from 0 to 1e100, or Infinity if the client must be served',
};
export const DISTANCE = {
  ...CEILING,
  text: 'a number from 0 to 1e100, or null or Infinity for unreachable',
};
export const MODULE_SIZE = {
  ...CEILING,
  min: SMALLEST_DIVISOR,
  text: 'a positive number from 1e-100 to 1e100, or Infinity for no limit',
};
export const COORDINATE = rule(-LARGEST, LARGEST, 'a number from -1e100 to 1e100');
export const LATITUDE = rule(-90, 90, 'a latitude in degrees, from -90 to 90');
export const LONGITUDE = rule(-360, 360, 'a longitude in degrees, from -360 to 360');
export const FRACTION = rule(0, 1, 'a fraction from 0 to 1, such as 0.01 for 1%');
export const COUNT = rule(0, Number.MAX_VALUE, 'a whole number, 0 or more', { whole: true });
export const COUNT_CEILING = { ...COUNT, orInfinity: true };
export const CONNECTIONS = rule(
  1,
  LIMITS.facilities,
  `a whole number from 1 to ${LIMITS.facilities}`,
  {
    whole: true,
  },
);
export const SEED = rule(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, 'a whole number', {
  whole: true,
});

/** The number that `value` stands for, or NaN if it breaks the rule. */
export function numberUnder(rule: Rule, value: unknown): number {
  if (typeof value !== 'number') return value === null && rule.orInfinity ? Infinity : NaN;
  if (value >= rule.min && value <= rule.max) {
    return rule.whole && !Number.isInteger(value) ? NaN : value;
  }
  return (value === 0 && rule.orZero) || (value === Infinity && rule.orInfinity) ? value : NaN;
}

export function rangeOf({ min, max, whole, orZero, orInfinity }: Rule): NumberRange {
  return { type: 'number', min, ...(max < Number.MAX_VALUE && { max }), whole, orZero, orInfinity };
}

/** The rule in words, with the likely reason why `value` breaks it. */
export function explained(rule: Rule, value: unknown): string {
  const huge = typeof value === 'number' && value > rule.max && rule.max >= LARGEST_FACTOR;
  let hint = huge && value < Infinity ? ' (larger values could make the total cost overflow)' : '';
  if (typeof value === 'string') hint = ' (text is not read as a number)';
  return rule.text + hint;
}

export function breaks(rule: Rule, path: string, value: unknown): FacilityLocationError {
  return mustBe(path, value, explained(rule, value), rangeOf(rule));
}

export function readNumber(path: string, value: unknown, rule: Rule, fallback: number): number {
  return value === undefined ? fallback : requireNumber(path, value, rule);
}

export function requireNumber(path: string, value: unknown, rule: Rule): number {
  const number = numberUnder(rule, value);
  if (Number.isNaN(number)) throw breaks(rule, path, value);
  return number;
}
