/** The goal's figure, and what is proven of it. */
import { BadgeCheck, Gauge, History } from 'lucide-preact';
import type { JSX } from 'preact';
import { formatCompact, formatDuration } from '../model/format.ts';
import { formatBound, MEASURES, type Headline } from '../model/headline.ts';
import { against, comparison, today } from '../state/comparison.ts';
import { model, units } from '../state/scenario.ts';
import { isSolving, solveNow, type Result } from '../state/solving.ts';

function Change({ measure, value }: Headline): JSX.Element | null {
  const { valueOf, format, maximises = false } = MEASURES[measure];
  const other = comparison.value?.before;
  const before = other && valueOf(other.figures, other.sites.length);
  if (before === undefined) return null;
  const change = value - before;
  if (Math.abs(change) <= before * 1e-12) return <span class="hint">same as {against.value}</span>;
  const size = Math.abs(change);
  const amount =
    measure === 'coverage'
      ? `${(100 * size).toFixed(1)} points`
      : (measure === 'cost' ? formatCompact : format)(size, units.value);
  const words = `${amount} ${change < 0 ? 'below' : 'above'} ${against.value}`;
  const isBetter = change > 0 === maximises;
  // Only by breaking a rule do today's sites beat the plan, which is then no worse for it.
  if (!isBetter && against.value === 'today' && today.value?.broken.length)
    return <span class="hint">{words}, which breaks your rules</span>;
  return <span class={`change ${isBetter ? 'better' : 'worse'}`}>{words}</span>;
}

/** The figures that have a place of their own under other goals keep their names here. */
const TEST_IDS = {
  cost: 'total-cost',
  sites: 'open-count',
  trip: 'average',
  worst: 'longest',
  coverage: 'covered',
};

export function Figure(lead: Headline): JSX.Element {
  const { measure, value } = lead;
  return (
    <p class="total" role="status" data-testid="headline">
      <strong data-testid={TEST_IDS[measure]} data-value={value}>
        {MEASURES[measure].format(value, units.value)}
      </strong>
      <Change {...lead} />
    </p>
  );
}

export function Proof({ shown, lead }: { shown: Result; lead: Headline }): JSX.Element {
  const { plan, optimal, stage, elapsedMs } = shown;
  const { proven, text, tolerance } = lead.quality;
  const canGoOn = !optimal && !isSolving.value && shown.model.inputs.settings.algorithm === 'auto';
  const timedOut = plan.warnings.some(({ code }) => code === 'TIME_LIMIT');
  if (shown.model !== model.value) {
    return (
      <p class="quality">
        <span class="tag" data-testid="quality">
          <History />
          From before your change
        </span>
      </p>
    );
  }
  const when = {
    interim: 'best so far, at',
    stopped: 'stopped after',
    finished: timedOut ? 'time limit,' : 'in',
  };
  return (
    <p class="quality">
      <span
        class={`tag ${proven ? 'good' : 'caution'}`}
        data-testid="quality"
        title={`${MEASURES[lead.measure].noPlan} ${formatBound(lead.measure, lead.bound, units.value)}`}
      >
        {proven ? <BadgeCheck /> : <Gauge />}
        {text}
      </span>
      <span class="hint">
        {tolerance && `${tolerance}, `}
        {when[stage]} {formatDuration(elapsedMs)}
      </span>
      {canGoOn && (
        <button class="link" onClick={solveNow}>
          Keep searching
        </button>
      )}
    </p>
  );
}
