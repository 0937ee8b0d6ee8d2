import { Pin, PinOff } from 'lucide-preact';
import type { JSX } from 'preact';
import { counted, formatChange, formatCost, formatNumber } from '../model/format.ts';
import type { PinnedPlan } from '../model/scenario.ts';
import { comparison } from '../state/comparison.ts';
import { pinCurrentPlan, unpin } from '../state/edits.ts';
import { units } from '../state/scenario.ts';
import { settledResult } from '../state/solving.ts';
import { NumberHeaders } from '../ui/NumberHeaders.tsx';
import { COST_PARTS } from './Summary.tsx';

const NAMES_SHOWN = 30;

function SiteList(props: { title: string; sites: PinnedPlan['sites'] }): JSX.Element | null {
  const { title, sites } = props;
  if (sites.length === 0) return null;
  return (
    <div class="site-list">
      <h3>{title}</h3>
      <ul aria-label={title}>
        {sites.slice(0, NAMES_SHOWN).map(({ id, label }) => (
          <li key={id} class="tag">
            {label}
          </li>
        ))}
        {sites.length > NAMES_SHOWN && (
          <li class="hint">and {formatNumber(sites.length - NAMES_SHOWN)} more</li>
        )}
      </ul>
    </div>
  );
}

export function CompareTab(): JSX.Element {
  if (!comparison.value) {
    return (
      <div class="empty">
        <p>Pin this plan, then change a cost, a rule or a site to see what difference it makes.</p>
        <button aria-disabled={!settledResult.value} onClick={pinCurrentPlan}>
          <Pin />
          Pin this plan
        </button>
      </div>
    );
  }
  const { before, after, opened, closed, moved, reassigned } = comparison.value;
  const row = (name: string, pick: (plan: PinnedPlan) => number, format = formatCost) => {
    const [was, is] = [pick(before), pick(after)];
    return (
      <tr key={name}>
        <th scope="row">{name}</th>
        <td class="number">{format(was)}</td>
        <td class="number">{format(is)}</td>
        <td class="number strong">
          {formatChange(Math.abs(is - was) <= was * 1e-12 ? 0 : is - was, format)}
        </td>
      </tr>
    );
  };
  const parts = COST_PARTS.filter(([part]) => before.figures[part] + after.figures[part] > 0);
  return (
    <>
      <table aria-label="Difference from the pinned plan">
        <thead>
          <tr>
            <td />
            <NumberHeaders titles={['Pinned', 'Now', 'Change']} />
          </tr>
        </thead>
        <tbody>
          {row('Total cost', ({ figures }) => figures.cost)}
          {parts.map(([part, name]) => row(name, ({ figures }) => figures[part]))}
          {row('Open sites', ({ sites }) => sites.length)}
          {row('Average trip', ({ figures }) => figures.meanDistance, units.value.format)}
          {row('Longest trip', ({ figures }) => figures.longestDistance, units.value.format)}
          {row('Unserved', ({ figures }) => figures.unserved)}
        </tbody>
      </table>
      <SiteList title="Opened" sites={opened} />
      <SiteList title="Closed" sites={closed} />
      <SiteList title="Moved" sites={moved} />
      <p class="more">
        A different site for {counted(reassigned, 'customer')}
        <button onClick={unpin}>
          <PinOff />
          Unpin
        </button>
      </p>
    </>
  );
}
