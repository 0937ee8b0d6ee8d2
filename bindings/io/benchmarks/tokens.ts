import { finiteOrNull } from '../../details/build.ts';
import type { NumberRange } from '../../details/index.ts';
import type { FacilityLocationError } from '../../errors.ts';
import { counted, shortened, show } from '../../wording.ts';
import { badFile } from '../faults.ts';
import { lineAt } from '../input/text.ts';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

type TokenFault =
  | { reason: 'badToken'; item: string; expected: NumberRange }
  | { reason: 'extraToken' | 'repeatedNode' };

/** Reads a benchmark file word by word, since rows wrap. `what` names a value for messages. */
export class Tokens {
  private readonly pattern = /\S+/g;
  private readonly text: string;
  private readonly formatName: string;
  private token = '';
  private start = 0;

  constructor(text: string, formatName: string, start = 0) {
    this.text = text;
    this.formatName = formatName;
    this.pattern.lastIndex = start;
  }

  /** The position just after the last word read. */
  get position(): number {
    return this.pattern.lastIndex;
  }

  word(what: string): string {
    const match = this.pattern.exec(this.text);
    if (!match)
      throw badFile(`The ${this.formatName} file ends before ${what}. It may be cut short.`, {
        reason: 'endsEarly',
        formatName: this.formatName,
        item: what,
      });
    this.start = match.index;
    return (this.token = match[0]);
  }

  number(what: string): number {
    const value = NUMBER.test(this.word(what)) ? Number(this.token) : NaN;
    if (!Number.isFinite(value)) throw this.mustBe(what, 'a number', { type: 'number' });
    return value;
  }

  amount(what: string): number {
    const value = this.number(what);
    if (value < 0) throw this.mustBe(what, '0 or more', { type: 'number', min: 0 });
    return value;
  }

  whole(what: string, min: number, max = Infinity): number {
    const value = this.number(what);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    const range = max < Infinity ? `from ${min} to ${max}` : `from ${min} up`;
    throw this.mustBe(what, min === max ? String(min) : `a whole number ${range}`, {
      type: 'number',
      min,
      ...(max < Infinity && { max }),
      whole: true,
    });
  }

  /** Refuses sizes that the rest of the file cannot fill, before memory is taken for them. */
  expect(count: number): void {
    if (2 * count <= this.text.length - this.position) return;
    const promised = `promises ${counted(count, 'number')} in its heading`;
    throw badFile(
      `The ${this.formatName} file ${promised}, but is too short. It may be cut short.`,
      { reason: 'shorterThanPromised', formatName: this.formatName, promised: finiteOrNull(count) },
    );
  }

  end(): void {
    if (!/\S/.test(this.text.slice(this.position))) return;
    const extra = show(this.word('its end'));
    throw this.fault(`${extra} comes after all the numbers that the heading promises`, {
      reason: 'extraToken',
    });
  }

  mustBe(what: string, rule: string, expected: NumberRange): FacilityLocationError {
    return this.fault(`${what} is ${show(this.token)}, but must be ${rule}`, {
      reason: 'badToken',
      item: what,
      expected,
    });
  }

  /** A fault in the last word read. */
  fault(complaint: string, details: TokenFault): FacilityLocationError {
    const { formatName } = this;
    const line = lineAt(this.text, this.start);
    return badFile(`Line ${line} of the ${formatName} file: ${complaint}.`, {
      ...details,
      formatName,
      line,
      text: shortened(this.token),
    });
  }
}
