import type { JSX } from 'preact';
import { comparison } from '../state/comparison.ts';
import { data, model } from '../state/scenario.ts';
import { failure, result } from '../state/solving.ts';
import { mode } from '../state/view.ts';
import { replay } from '../state/watch.ts';

/** Only the marks that are on the map now. */
function entries(): [mark: string, name: string, present: unknown][] {
  if (mode.value === 'watch' && replay.value) {
    return [
      ['offer', 'Reach of an offer', true],
      ['gauge', 'Site being paid for', true],
      ['open', 'Open site', true],
    ];
  }
  const planning = mode.value === 'plan';
  const has = (wanted: string): boolean =>
    model.value.sites.some(({ status }) => status === wanted);
  const { closed = [], moved = [] } = comparison.value ?? {};
  return [
    ['customer', 'Customer', true],
    ['open', 'Open site', !failure.value],
    ['possible', 'Possible site', data.value.facilities],
    ['required', 'Required', has('required')],
    ['forbidden', 'Forbidden', has('forbidden')],
    ['unserved', 'Unserved', planning && result.value?.plan.unserved.length],
    ['unserved', 'Out of reach', planning && failure.value?.clients.length],
    ['ghost', 'In the pinned plan', planning && closed.length + moved.length],
  ];
}

export function Legend(): JSX.Element {
  return (
    <ul class="legend" aria-label="Legend">
      {entries()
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
