const LONGEST_QUOTE = 60;
const ITEMS_LISTED = 5;

export const shortened = (text: string): string =>
  text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;

/** Any value, briefly, for a message. Runs none of the value's own code. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shortened(value));
  if (value === undefined) return 'missing';
  if (typeof value === 'bigint') return `the BigInt ${value}`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return 'an array';
  return ArrayBuffer.isView(value) ? 'a typed array' : 'an object';
}

/** Such as "1 facility" or "2,000 facilities". */
export function counted(count: number, noun: string): string {
  const plural = noun.endsWith('y') ? `${noun.slice(0, -1)}ies` : `${noun}s`;
  return `${count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`;
}

/** Six digits, rounded to the side on which the figure shown still works. */
export function rounded(value: number, way: 'up' | 'down'): number {
  const sign = way === 'up' ? 1 : -1;
  const nearest = Number(value.toPrecision(6));
  if (sign * (nearest - value) >= 0) return nearest;
  return Number((nearest + sign * 10 ** (Math.floor(Math.log10(value)) - 5)).toPrecision(6));
}

/** The first few items, and how many more there are. */
export function firstFew(
  count: number,
  describe: (at: number) => string,
  separator = ', ',
): string {
  const listed = Array.from({ length: Math.min(count, ITEMS_LISTED) }, (_, at) => describe(at));
  const rest = count - listed.length;
  return listed.join(separator) + (rest > 0 ? ` and ${rest.toLocaleString('en-US')} more` : '');
}

/** What was thrown, in words. */
export function reasonOf(thrown: unknown): string {
  const message = (thrown as { message?: unknown } | null)?.message;
  return typeof message === 'string' ? message : show(thrown);
}
