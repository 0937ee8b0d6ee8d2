import type { JSX } from 'preact';
import { useId } from 'preact/hooks';

interface Props<T extends string> {
  label: string;
  value: T;
  options: [value: T, text: string][];
  onChange: (value: T) => void;
}

/** Radio buttons that look like one bar. */
export function Segmented<T extends string>(props: Props<T>): JSX.Element {
  const name = useId();
  return (
    <div class="segmented" role="radiogroup" aria-label={props.label}>
      {props.options.map(([value, text]) => (
        <label key={value}>
          <input
            type="radio"
            name={name}
            checked={value === props.value}
            onChange={() => props.onChange(value)}
          />
          <span>{text}</span>
        </label>
      ))}
    </div>
  );
}

export function SegmentedField<T extends string>(props: Props<T>): JSX.Element {
  return (
    <div class="field">
      <span aria-hidden="true">{props.label}</span>
      <Segmented {...props} />
    </div>
  );
}

export function SelectField<T extends string>(props: Props<T>): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{props.label}</label>
      <select
        id={id}
        value={props.value}
        onChange={({ currentTarget }) => props.onChange(currentTarget.value as T)}
      >
        {props.options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

export function CheckField(props: {
  label: string;
  hint?: string;
  value: boolean;
  onChange: (value: boolean) => void;
}): JSX.Element {
  const id = useId();
  return (
    <div class="field check">
      <label>
        <input
          type="checkbox"
          checked={props.value}
          aria-describedby={props.hint && id}
          onChange={({ currentTarget }) => props.onChange(currentTarget.checked)}
        />
        {props.label}
      </label>
      {props.hint && (
        <p id={id} class="hint">
          {props.hint}
        </p>
      )}
    </div>
  );
}
