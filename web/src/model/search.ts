export const fold = (text: string): string =>
  text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** The rows whose name contains the query, whatever its case and accents. */
export function search(rows: number[], query: string, nameOf: (row: number) => string): number[] {
  const wanted = fold(query.trim());
  return wanted === '' ? rows : rows.filter((row) => fold(nameOf(row)).includes(wanted));
}
