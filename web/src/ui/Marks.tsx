import type { JSX } from 'preact';

/** A legend of only the marks that are on the map. */
export function Marks({
  entries,
}: {
  entries: [mark: string, name: string, present: unknown][];
}): JSX.Element {
  return (
    <ul class="legend" aria-label="Legend">
      {entries
        .filter(([, , present]) => present)
        .map(([mark, name]) => (
          <li key={name}>
            <span class={`mark ${mark}`} />
            {name}
          </li>
        ))}
    </ul>
  );
}
