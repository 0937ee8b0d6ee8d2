const formatter = (options: Intl.NumberFormatOptions): ((value: number) => string) => {
  const format = new Intl.NumberFormat('en-US', options);
  // Adding zero turns -0 into 0.
  return (value) => format.format(value + 0);
};

const whole = formatter({ maximumFractionDigits: 0 });
const cents = formatter({ maximumFractionDigits: 2 });
const threeDigits = formatter({ maximumSignificantDigits: 3 });
const compact = formatter({ notation: 'compact', maximumSignificantDigits: 3 });

/** For input fields: enough digits to read back what was typed. */
export const formatExact = formatter({ maximumSignificantDigits: 12 });

export const formatNumber = (value: number): string =>
  Math.abs(value) >= 100 ? whole(value) : threeDigits(value);

export function formatCost(value: number): string {
  if (Math.abs(value) >= 10_000) return whole(value);
  return Math.abs(value) >= 1 ? cents(value) : threeDigits(value);
}

export const formatCompact = (value: number): string =>
  Math.abs(value) >= 100_000 ? compact(value) : formatNumber(value);

export function formatShare(share: number): string {
  if (share > 0 && share < 0.0005) return '<0.1%';
  if (share < 1 && share >= 0.9995) return '>99.9%';
  return `${(share * 100).toFixed(share === 0 || share === 1 ? 0 : 1)}%`;
}

export function formatChange(change: number, format: (value: number) => string): string {
  if (change === 0) return '–';
  return `${change > 0 ? '+' : '−'}${format(Math.abs(change))}`;
}

export const formatDuration = (ms: number): string =>
  ms < 1000 ? `${Math.max(1, Math.round(ms))} ms` : `${(ms / 1000).toFixed(1)} s`;

export const counted = (count: number, noun: string): string =>
  `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Two significant digits, never less than `value`: for figures that follow "at most". */
export function roundUp(value: number): number {
  const nearest = Number(value.toPrecision(2));
  if (nearest >= value * (1 - 1e-12)) return nearest;
  return Number((nearest + 10 ** (Math.floor(Math.log10(value)) - 1)).toPrecision(2));
}

/** Reads 1500.5 and 1,500.5. A decimal comma is refused, not guessed: the result is NaN. */
export function parseNumber(text: string): number {
  const bare = text.trim().replace('−', '-');
  if (/^-?[1-9]\d{0,2}([, ]\d{3})+(\.\d*)?$/.test(bare)) return Number(bare.replace(/[, ]/g, ''));
  return /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(bare) ? Number(bare) : NaN;
}
