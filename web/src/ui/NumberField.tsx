import type { JSX, TargetedKeyboardEvent } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import { formatExact, parseNumber } from '../model/format.ts';

interface Common {
  label: string;
  value: number | null | undefined;
  /** Shown inside the box, and read out after the label. */
  suffix?: string;
  hint?: string;
  min?: number;
  max?: number;
  whole?: boolean;
  /** Zero itself is refused. */
  positive?: boolean;
  /** The number shown is the value times this. */
  factor?: number;
}

type Props = Common &
  (
    | { empty?: undefined; onChange: (value: number) => void }
    /** `empty` says what an empty box means, and allows one. */
    | { empty: string; onChange: (value: number | null) => void }
  );

/** Long enough that "150" is not solved as 1 and 15 first. */
const TYPING_PAUSE_MS = 600;
const LARGEST = 1e15;

function faultIn(value: number, { min = 0, max = LARGEST, whole, positive }: Common): string {
  if (Number.isNaN(value)) return 'Enter a number, such as 1,500 or 2.5.';
  if (whole && !Number.isInteger(value)) return 'Enter a whole number.';
  if (positive && value <= 0) return 'Enter more than 0.';
  if (value < min) return `Enter ${formatExact(min)} or more.`;
  return value > max ? `Enter ${formatExact(max)} or less.` : '';
}

function textFor({ value, factor = 1 }: Common): string {
  if (value === null || value === undefined) return '';
  // A converted unit has a tail of digits that nobody typed.
  return formatExact(factor === 1 ? value : Number((value * factor).toPrecision(6)));
}

export function NumberField(props: Props): JSX.Element {
  const id = useId();
  const [draft, setDraft] = useState<string | null>(null);
  const [fault, setFault] = useState('');
  const pause = useRef(0);
  const current = useRef(props);
  current.current = props;
  const saved = textFor(props);
  const sent = useRef(saved);

  // A change from elsewhere, such as undo, replaces what was typed.
  useEffect(() => {
    if (saved === sent.current) return;
    sent.current = saved;
    clearTimeout(pause.current);
    setDraft(null);
    setFault('');
  }, [saved]);
  useEffect(() => () => clearTimeout(pause.current), []);

  function commit(text: string): boolean {
    clearTimeout(pause.current);
    const field = current.current;
    const typed = text.trim() === '' && field.empty !== undefined ? null : parseNumber(text);
    const found = typed === null ? '' : faultIn(typed, field);
    setFault(found);
    if (found) return false;
    const value = typed === null ? null : typed / (field.factor ?? 1);
    sent.current = textFor({ ...field, value });
    if (sent.current === textFor(field)) return true;
    if (value !== null) field.onChange(value);
    else if (field.empty !== undefined) field.onChange(null);
    return true;
  }

  function finish(text: string): void {
    if (commit(text)) setDraft(null);
  }

  function onKeyDown(event: TargetedKeyboardEvent<HTMLInputElement>): void {
    const text = event.currentTarget.value;
    if (event.key === 'Enter') finish(text);
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!step || !props.whole) return;
    event.preventDefault();
    const next = (parseNumber(text) || 0) + step;
    if (!faultIn(next, props)) finish(String(next));
  }

  return (
    <div class="field">
      <label for={id}>
        {props.label}
        {props.suffix && <span class="unseen"> {props.suffix}</span>}
      </label>
      <div class="box">
        <input
          id={id}
          type="text"
          inputMode={(props.min ?? 0) < 0 ? 'text' : props.whole ? 'numeric' : 'decimal'}
          autocomplete="off"
          value={draft ?? saved}
          placeholder={props.empty}
          aria-invalid={fault !== ''}
          aria-describedby={fault || props.hint ? `${id}-note` : undefined}
          onInput={({ currentTarget: { value } }) => {
            setDraft(value);
            clearTimeout(pause.current);
            pause.current = window.setTimeout(() => commit(value), TYPING_PAUSE_MS);
          }}
          onBlur={(event) => draft !== null && finish(event.currentTarget.value)}
          onKeyDown={onKeyDown}
        />
        {props.suffix && (draft ?? saved) !== '' && <span aria-hidden="true">{props.suffix}</span>}
      </div>
      {(fault || props.hint) && (
        <p id={`${id}-note`} class={fault ? 'fault' : 'hint'} role={fault ? 'alert' : undefined}>
          {fault || props.hint}
        </p>
      )}
    </div>
  );
}
