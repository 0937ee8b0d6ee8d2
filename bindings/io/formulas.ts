// Keeps text in a CSV from being run, or turned into a number, by a spreadsheet.

// Excel in another locale splits at another delimiter, so a cell could start after any of them.
const FORMULA = String.raw`(?='*(?:[\t\r]|[ "]*[=+\-@]))`;
const CELL_START = String.raw`(?<=^|[,;\t\r\n])`;
const UNESCAPED = new RegExp(CELL_START + FORMULA, 'g');
const ESCAPED = new RegExp(`${CELL_START}'${FORMULA}`, 'g');

/** Such as "007", "1e5" or "3-4", which a spreadsheet takes for a number or a date. */
const NUMBER_LIKE = /^[\d.][\d./:eE -]*$/;

export const escapeFormulas = (text: string): string => text.replace(UNESCAPED, "'");

/** The formula `="007"` is the one way in which a CSV can make a spreadsheet keep the zeros. */
export const pinAsText = (text: string): string => (NUMBER_LIKE.test(text) ? `="${text}"` : text);

/** Undoes both. */
export function unescapeFormulas(text: string): string {
  if (/^="[^"]*"$/.test(text)) return text.slice(2, -1);
  return text.includes("'") ? text.replace(ESCAPED, '') : text;
}
