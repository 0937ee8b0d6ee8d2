import { formatNumber } from './format.ts';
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
