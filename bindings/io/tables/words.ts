const LONGEST_HEADER = 200;

/** Lower-case words without accents or punctuation: "fixedCost_2024" gives "fixed cost 2024". */
export function wordsOf(text: string): string {
  return text
    .slice(0, LONGEST_HEADER)
    .normalize('NFKD')
    .replace(/[\p{M}\p{Cf}]/gu, '')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)/gu, ' ')
    .toLowerCase()
    .replaceAll('/', ' per ')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

export const BRACKETS = /[(（][^()（）]*[)）]|\[[^[\]]*\]/g;

/** The words of a header, without any unit in brackets. */
export const bareWordsOf = (header: string): string =>
  wordsOf(header.slice(0, LONGEST_HEADER).replace(BRACKETS, ' '));

/** Headers of free text, which is never an id. */
export const isRemark = (header: string): boolean =>
  /\b(notes?|comments?|remarks?|description|desc|info|details?|address|url|email|phone)\b/.test(
    wordsOf(header),
  );
