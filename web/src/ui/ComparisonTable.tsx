import type { JSX } from 'preact';
import type { ComparedFigure } from '../model/comparison.ts';
import { formatChange } from '../model/format.ts';
import { NumberHeaders } from './NumberHeaders.tsx';

interface Props {
  label: string;
  titles: [before: string, after: string];
  figures: ComparedFigure[];
}

export function ComparisonTable({ label, titles, figures }: Props): JSX.Element {
  return (
    <table aria-label={label}>
      <thead>
        <tr>
          <td />
          <NumberHeaders titles={[...titles, 'Change']} />
        </tr>
      </thead>
      <tbody>
        {figures.map(({ name, before, after, format, formatChange: asChange = format }) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td class="number">{format(before)}</td>
            <td class="number">{format(after)}</td>
            <td class="number strong">
              {formatChange(
                Math.abs(after - before) <= before * 1e-12 ? 0 : after - before,
                asChange,
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
