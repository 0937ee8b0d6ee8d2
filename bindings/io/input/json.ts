import { reasonOf } from '../../wording.ts';
import { badFile } from '../faults.ts';
import { checkFileSize, occurrences } from '../limits.ts';
import { lineAt } from './text.ts';

/** A title such as "[Draft] Customers" does not pass. */
export const looksLikeJson = (text: string): boolean =>
  /^\s*(\{\s*(["'}/]|\w+\s*:|$)|\[\s*([[\]{"/]|$))/.test(text);

export function checkJsonSize(text: string): void {
  checkFileSize(occurrences(text, ',') + 1, 'cells', 'value');
}

export function parseJson(text: string): unknown {
  checkJsonSize(text);
  try {
    return JSON.parse(text);
  } catch (cause) {
    const reason = reasonOf(cause);
    const position = /at position (\d+)$/.exec(reason);
    const line = position ? ` (line ${lineAt(text, Number(position[1]))})` : '';
    throw badFile(`The file is not valid JSON: ${reason}${line}.`, { cause });
  }
}
