import { computed } from '@preact/signals';
import { BadgeCheck, Gauge, History, Pin } from 'lucide-preact';
import type { JSX } from 'preact';
import { describeQuality, figuresOf } from '../model/figures.ts';
import {
  formatCompact,
  formatCost,
  formatDuration,
  formatNumber,
  formatShare,
} from '../model/format.ts';
import { pinCurrentPlan } from '../state/edits.ts';
import { model, pinned, units } from '../state/scenario.ts';
import {
  failure,
  isSolving,
  result,
  settledResult,
  solveNow,
  type Result,
} from '../state/solving.ts';
import { showUnserved } from '../state/view.ts';
import { solvingWords } from '../wording/index.ts';
import { FailureCard } from './FailureCard.tsx';
import { ProgressCard } from './ProgressCard.tsx';

export const COST_PARTS = [
  ['opening', 'Opening'],
  ['transport', 'Transport'],
  ['handling', 'Handling'],
  ['penalty', 'Penalties'],
] as const;

const figures = computed(
  () => result.value && figuresOf(result.value.model.clients, result.value.plan),
);

function Quality({ shown }: { shown: Result }): JSX.Element {
  const { plan, lowerBound, optimal, stage, elapsedMs } = shown;
  const { proven, text, tolerance } = describeQuality(plan.cost, lowerBound, optimal);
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
  return (
    <p class="quality">
      <span
        class={`tag ${proven ? 'good' : 'caution'}`}
        data-testid="quality"
        title={`No plan costs less than ${formatCost(lowerBound)}`}
      >
        {proven ? <BadgeCheck /> : <Gauge />}
        {text}
      </span>
      <span class="hint">
        {tolerance && `${tolerance}, `}
        {
          {
            interim: 'best so far, at',
            stopped: 'stopped after',
            finished: timedOut ? 'time limit,' : 'in',
          }[stage]
        }{' '}
        {formatDuration(elapsedMs)}
      </span>
      {canGoOn && (
        <button class="link" onClick={solveNow}>
          Keep searching
        </button>
      )}
    </p>
  );
}

function Breakdown({ shown: { plan } }: { shown: Result }): JSX.Element {
  const parts = COST_PARTS.filter(([part]) => plan.breakdown[part] > 0);
  return (
    <div class="breakdown">
      <div class="stack" aria-hidden="true">
        {parts.map(([part]) => (
          <span
            key={part}
            class={part}
            style={{ flex: (100 * plan.breakdown[part]) / plan.cost }}
          />
        ))}
      </div>
      <dl aria-label="Cost breakdown">
        {parts.map(([part, name]) => (
          <div key={part}>
            <dt>
              <span class={`swatch ${part}`} />
              {name}
            </dt>
            <dd data-testid={`cost-${part}`}>{formatCost(plan.breakdown[part])}</dd>
            <dd class="hint">{formatShare(plan.breakdown[part] / plan.cost)}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

function Facts({ shown: { plan } }: { shown: Result }): JSX.Element {
  const { format } = units.value;
  const unserved = formatNumber(plan.unserved.length);
  return (
    <dl class="facts">
      <div>
        <dt>Open sites</dt>
        <dd data-testid="open-count">{formatNumber(plan.open.length)}</dd>
      </div>
      <div>
        <dt title="Weighted by demand">Average trip</dt>
        <dd>{format(figures.value?.meanDistance ?? 0)}</dd>
      </div>
      <div>
        <dt>Longest trip</dt>
        <dd data-testid="longest">{format(figures.value?.longestDistance ?? 0)}</dd>
      </div>
      <div>
        <dt>Unserved</dt>
        <dd data-testid="unserved-count">
          {plan.unserved.length === 0 ? (
            unserved
          ) : (
            <button class="link danger" title="List the unserved" onClick={showUnserved}>
              {unserved}
            </button>
          )}
        </dd>
      </div>
    </dl>
  );
}

function AgainstPinned({ cost }: { cost: number }): JSX.Element | null {
  const before = pinned.value?.figures.cost;
  if (before === undefined) return null;
  const change = cost - before;
  if (Math.abs(change) <= before * 1e-12) return <span class="hint">same as pinned</span>;
  return (
    <span class={`change ${change < 0 ? 'better' : 'worse'}`}>
      {formatCompact(Math.abs(change))} {change < 0 ? 'below' : 'above'} pinned
    </span>
  );
}

function PlanSummary({ shown }: { shown: Result }): JSX.Element {
  return (
    <div class={`plan ${shown.model === model.value ? '' : 'stale'}`}>
      <div class="plan-head">
        <h2>Total cost</h2>
        <button aria-disabled={!settledResult.value} onClick={pinCurrentPlan}>
          <Pin />
          {pinned.value ? 'Pin instead' : 'Pin to compare'}
        </button>
      </div>
      <p class="total" role="status">
        <strong data-testid="total-cost" data-value={shown.plan.cost}>
          {formatCost(shown.plan.cost)}
        </strong>
        <AgainstPinned cost={shown.plan.cost} />
      </p>
      <Quality shown={shown} />
      <Breakdown shown={shown} />
      <Facts shown={shown} />
      {shown.plan.warnings
        .filter(({ code }) => code !== 'TIME_LIMIT')
        .map((warning) => (
          <p key={warning.message} class="callout caution">
            {solvingWords(warning, units.value)}
          </p>
        ))}
    </div>
  );
}

export function Summary(): JSX.Element {
  return (
    <section class="summary" aria-label="The plan" data-solving={String(isSolving.value)}>
      {isSolving.value && <ProgressCard />}
      {failure.value && <FailureCard failure={failure.value} />}
      {result.value && <PlanSummary shown={result.value} />}
    </section>
  );
}
