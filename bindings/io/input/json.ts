import { reasonOf } from '../../wording.ts';
import { badFile } from '../faults.ts';
import { checkFileSize, occurrences } from '../limits.ts';
import { lineAt } from './text.ts';

const COMMENTS = /^\s*(\/\/.*\s*|\/\*[^]*?\*\/\s*)?/;
const JSON_START = /^(\{\s*(["'}/]|\w+\s*:|$)|\[\s*([[\]{"/]|$))/;

/** A title such as "[Draft] Customers" does not pass. A comment does, so as to be refused as JSON. */
export const looksLikeJson = (text: string): boolean => JSON_START.test(text.replace(COMMENTS, ''));

export function checkJsonSize(text: string): void {
  checkFileSize(occurrences(text, ',') + 1, 'cells', 'value');
}

function parseJson(text: string): unknown {
  checkJsonSize(text);
  try {
    return JSON.parse(text);
  } catch (cause) {
    const reason = reasonOf(cause).replace(/\s+/g, ' ');
    const position = /at position (\d+)$/.exec(reason);
    const line = position ? lineAt(text, Number(position[1])) : undefined;
    const message = `The file is not valid JSON${line ? ` (line ${line})` : ''}: ${reason}.`;
    throw badFile(message, { reason: 'badJson', line, cause: reason }, { cause });
  }
}

/** Valid JSON never has one object end and another start with only a line break between. */
export function parseJsonOrLines(text: string): unknown {
  const lines = text.trimStart().startsWith('{') && /\}[ \t]*\n\s*\{/.test(text);
  return parseJson(lines ? `[${text.replace(/\}(?=[ \t]*\n\s*\{)/g, '},')}]` : text);
}
