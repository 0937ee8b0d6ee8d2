import { Pin, PinOff } from 'lucide-preact';
import type { JSX } from 'preact';
import { figuresCompared, type Comparison } from '../model/comparison.ts';
import { counted, formatNumber } from '../model/format.ts';
import type { PinnedPlan } from '../model/scenario.ts';
import {
  against,
  comparison,
  figuresAgainstToday,
  today,
  todayFault,
} from '../state/comparison.ts';
import { pinCurrentPlan, unpin } from '../state/edits.ts';
import { pinned, settings, todayIds, units } from '../state/scenario.ts';
import { settledResult } from '../state/solving.ts';
import { baseline } from '../state/view.ts';
import { Segmented } from '../ui/Choice.tsx';
import { ComparisonTable } from '../ui/ComparisonTable.tsx';
import { brokenInWords } from '../wording/assumptions.ts';
import { solvingWords } from '../wording/index.ts';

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

function AgainstToday({ compared }: { compared: Comparison | null }): JSX.Element {
  if (todayFault.value) {
    return (
      <p class="callout caution">
        Today’s sites could not be priced.{' '}
        {solvingWords(todayFault.value, units.value, settings.value)}
      </p>
    );
  }
  if (!compared || !today.value) return <p class="empty">Pricing today’s sites…</p>;
  const { before, opened, closed, moved, reassigned } = compared;
  const changes = new Set([...closed, ...moved]);
  const broken = brokenInWords(today.value.broken);
  return (
    <>
      {broken && <p class="callout caution">{broken}</p>}
      <ComparisonTable
        label="Today against the plan"
        titles={['Today', 'Plan']}
        figures={figuresAgainstToday.value}
      />
      <SiteList title="To open" sites={opened} />
      <SiteList title="To close" sites={closed} />
      <SiteList title="To move" sites={moved} />
      <SiteList title="To keep" sites={before.sites.filter((site) => !changes.has(site))} />
      <p class="more">A different site for {counted(reassigned, 'customer')}</p>
    </>
  );
}

function AgainstPinned({ compared }: { compared: Comparison }): JSX.Element {
  const { opened, closed, moved, reassigned } = compared;
  return (
    <>
      <ComparisonTable
        label="Difference from the pinned plan"
        titles={['Pinned', 'Now']}
        figures={figuresCompared(compared, units.value)}
      />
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

export function CompareTab(): JSX.Element {
  const compared = comparison.value;
  if (!against.value) {
    return (
      <div class="empty">
        <p>Mark “Today’s sites” to see what they cost and cover beside this plan.</p>
        <p>
          Or pin this plan, then change a cost, a rule or a site to see what difference it makes.
        </p>
        <button aria-disabled={!settledResult.value} onClick={pinCurrentPlan}>
          <Pin />
          Pin this plan
        </button>
      </div>
    );
  }
  return (
    <div class="compare">
      {pinned.value && todayIds.value.length > 0 && (
        <Segmented
          label="Compare with"
          value={baseline.value}
          options={[
            ['today', 'With today'],
            ['pinned', 'With the pinned plan'],
          ]}
          onChange={(value) => (baseline.value = value)}
        />
      )}
      {against.value === 'today' ? (
        <AgainstToday compared={compared} />
      ) : (
        compared && <AgainstPinned compared={compared} />
      )}
    </div>
  );
}
