export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const range = (count) => times(count, (index) => index);
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
export const ascending = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

export function median(values) {
  const sorted = values.toSorted(ascending);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Every subset of `items`, each in the order given. */
export const subsets = (items) =>
  times(2 ** items.length, (mask) => items.filter((_, bit) => (mask >> bit) & 1));
