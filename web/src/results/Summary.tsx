import { FileText, Pin } from 'lucide-preact';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { COST_PARTS, shareWithin } from '../model/figures.ts';
import { formatCost, formatNumber, formatShare } from '../model/format.ts';
import { MEASURES, type Headline } from '../model/headline.ts';
import { exactDistance } from '../model/units.ts';
import { pinCurrentPlan } from '../state/edits.ts';
import { model, pinned, units } from '../state/scenario.ts';
import { headline } from '../state/shown.ts';
import { failure, isSolving, result, settledResult, type Result } from '../state/solving.ts';
import { dialog, showUnserved } from '../state/view.ts';
import { solvingWords } from '../wording/index.ts';
import { percent } from '../wording/rules.ts';
import { FailureCard } from './FailureCard.tsx';
import { Figure, Proof } from './Headline.tsx';
import { ProgressCard } from './ProgressCard.tsx';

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

/** The figures that the headline is not. */
function Facts({
  shown: { plan },
  measure,
}: { shown: Result } & Pick<Headline, 'measure'>): JSX.Element {
  const { format } = units.value;
  const unserved = formatNumber(plan.unserved.length);
  const fact = (name: string, testId: string, text: string, value?: number): JSX.Element => (
    <div>
      <dt>{name}</dt>
      <dd data-testid={testId} data-value={value}>
        {text}
      </dd>
    </div>
  );
  return (
    <dl class="facts">
      {measure !== 'cost' && fact('Total cost', 'total-cost', formatCost(plan.cost), plan.cost)}
      {measure !== 'sites' && fact('Open sites', 'open-count', formatNumber(plan.open.length))}
      {measure !== 'trip' && fact('Average trip', 'average', format(plan.summary.meanDistance))}
      {measure !== 'worst' &&
        measure !== 'coverage' &&
        fact('Longest trip', 'longest', format(plan.summary.worstDistance))}
      <div>
        <dt>Unserved</dt>
        <dd data-testid="unserved-count">
          {plan.unserved.length === 0 ? (
            unserved
          ) : (
            <button
              class={measure === 'coverage' ? 'link' : 'link danger'}
              title="List the unserved"
              onClick={showUnserved}
            >
              {unserved}
            </button>
          )}
        </dd>
      </div>
    </dl>
  );
}

/** The shares that were promised, beside what the plan does. */
function Promises({ shown }: { shown: Result }): JSX.Element | null {
  const { problem, clients } = shown.model;
  const shares = useMemo(
    () => problem.serviceLevels?.map(({ within }) => shareWithin(clients, shown.plan, within)),
    [shown],
  );
  if (!shares) return null;
  return (
    <ul class="promises hint" aria-label="Shares served nearby">
      {problem.serviceLevels?.map(({ within, share }, at) => (
        <li key={at}>
          <strong>{formatShare(shares[at])}</strong> of the demand is served
          {within < Infinity && ` within ${exactDistance(within, units.value)}`}, with{' '}
          {percent(share)} asked for.
        </li>
      ))}
    </ul>
  );
}

function PlanSummary({ shown, lead }: { shown: Result; lead: Headline }): JSX.Element {
  const isSettled = settledResult.value !== null;
  return (
    <div class={`plan ${shown.model === model.value ? '' : 'stale'}`}>
      <div class="plan-head">
        <h2>{MEASURES[lead.measure].title}</h2>
        <button aria-disabled={!isSettled} onClick={pinCurrentPlan}>
          <Pin />
          {pinned.value ? 'Pin instead' : 'Pin to compare'}
        </button>
        <button aria-disabled={!isSettled} onClick={() => isSettled && (dialog.value = 'report')}>
          <FileText />
          Report
        </button>
      </div>
      <Figure {...lead} />
      <Proof shown={shown} lead={lead} />
      {lead.measure === 'cost' && <Breakdown shown={shown} />}
      <Facts shown={shown} measure={lead.measure} />
      <Promises shown={shown} />
      {shown.plan.warnings
        .filter(({ code }) => code !== 'TIME_LIMIT')
        .map((warning) => (
          <p key={warning.message} class="callout caution">
            {solvingWords(warning, units.value, shown.model.inputs.settings)}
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
      {result.value && headline.value && <PlanSummary shown={result.value} lead={headline.value} />}
    </section>
  );
}
