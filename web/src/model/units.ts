import { formatExact, formatNumber } from './format.ts';
import type { DistanceUnit } from './scenario.ts';

const KILOMETRES: Partial<Record<DistanceUnit, number>> = { km: 1, mi: 1.609344, m: 0.001 };

const SINGULAR: Record<DistanceUnit, string> = {
  km: 'km',
  mi: 'mile',
  m: 'metre',
  min: 'minute',
  units: 'unit of distance',
};

export interface Units {
  symbol: DistanceUnit;
  singular: string;
  /** Displayed units in one unit of the data. */
  factor: number;
  format: (distance: number) => string;
}

export const isLength = (unit: DistanceUnit): boolean => unit in KILOMETRES;

export function unitsFor(data: DistanceUnit, display: DistanceUnit): Units {
  const symbol = isLength(data) && isLength(display) ? display : data;
  const factor = (KILOMETRES[data] ?? 1) / (KILOMETRES[symbol] ?? 1);
  const suffix = symbol === 'units' ? '' : ` ${symbol}`;
  return {
    symbol,
    singular: SINGULAR[symbol],
    factor,
    format: (distance) => formatNumber(distance * factor) + suffix,
  };
}

/** For a limit, which `format` would round to one that means something else. */
export function exactDistance(distance: number, { factor, symbol }: Units): string {
  const shown = formatExact(Number((distance * factor).toPrecision(6)));
  return symbol === 'units' ? shown : `${shown} ${symbol}`;
}

/** The next distance that has three digits in the displayed unit. It is never less. */
export function roundedUpDistance(distance: number, { factor }: Units): number {
  const shown = distance * factor;
  const nearest = Number(shown.toPrecision(3));
  const step = nearest < shown ? 10 ** (Math.floor(Math.log10(shown)) - 2) : 0;
  return Math.max(distance, Number((nearest + step).toPrecision(3)) / factor);
}
