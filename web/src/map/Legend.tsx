import type { JSX } from 'preact';
import { against, comparison } from '../state/comparison.ts';
import { placeMarks, planMarks, type LegendEntry } from '../state/picture.ts';
import { mode } from '../state/view.ts';
import { replay } from '../state/watch.ts';
import { Marks } from '../ui/Marks.tsx';

const REPLAY_MARKS: LegendEntry[] = [
  ['offer', 'Reach of an offer', true],
  ['gauge', 'Site being paid for', true],
  ['open', 'Open site', true],
];

export function Legend(): JSX.Element {
  if (mode.value === 'watch') return <Marks entries={replay.value ? REPLAY_MARKS : placeMarks()} />;
  const ghostName = against.value === 'today' ? 'Open today only' : 'In the pinned plan';
  return <Marks entries={planMarks(comparison.value, ghostName)} />;
}
