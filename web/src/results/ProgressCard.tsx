import { LoaderCircle, Square } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { theme } from '../drawing/theme.ts';
import { asShown, formatBound, measureOf, MEASURES, qualityOf } from '../model/headline.ts';
import { model, units } from '../state/scenario.ts';
import { progress, result, stop, type Progress } from '../state/solving.ts';
import { LineChart, type Series } from '../ui/LineChart.tsx';

/** A solve shorter than this shows no card, which would only flicker. */
const QUIET_MS = 500;
const TICK_MS = 250;

const PHASES: Record<string, string> = {
  greedy: 'Building a first plan',
  cover: 'Reaching every customer',
  search: 'Improving the plan',
  bound: 'Tightening the bound',
  branch: 'Proving the optimum',
};

function useElapsedMs(run: unknown): number {
  const [elapsed, setElapsed] = useState(0);
  useEffect(() => {
    const start = performance.now();
    const timer = setInterval(() => setElapsed(performance.now() - start), TICK_MS);
    return () => clearInterval(timer);
  }, [run]);
  return elapsed;
}

function closingLines(reports: Progress[], nowMs: number): Series[] {
  const line = (label: string, borderColor: string, pick: (at: Progress) => number | null) => {
    // Before there is a bound it is 0, which would flatten the rest of the picture.
    const data = reports.map((at) => ({ x: at.elapsedMs, y: pick(at) ?? 0 })).filter(({ y }) => y);
    const last = data.at(-1);
    if (last) data.push({ x: Math.max(nowMs, last.x), y: last.y });
    return { label, data, borderColor, borderWidth: 2, pointRadius: 0, stepped: true };
  };
  return [
    line('Best plan', theme.value.accent, ({ value }) => value),
    line('Bound', theme.value.sites[2], ({ bound }) => bound),
  ];
}

export function ProgressCard(): JSX.Element | null {
  const elapsedMs = useElapsedMs(model.value);
  if (elapsedMs < QUIET_MS) return result.value ? null : <p class="empty">Solving…</p>;
  const reports = progress.value ?? [];
  const { phase = 'greedy', ...last } = reports.at(-1) ?? { value: null, bound: null };
  // The solver reports the cost, from which the average trip follows only with a plan at hand.
  const measure = model.value.ranksByTrip ? 'cost' : measureOf(model.value);
  const [value, bound] = [last.value, last.bound].map((each) => asShown(model.value, each ?? 0));
  return (
    <div class="progress" data-testid="progress">
      <div class="progress-head">
        <LoaderCircle class="spin" />
        <strong>{PHASES[phase] ?? 'Solving'}</strong>
        <span class="hint">{Math.floor(elapsedMs / 1000)} s</span>
        <button onClick={stop} title="Stop and keep the best plan so far">
          <Square />
          Stop
        </button>
      </div>
      {last.value !== null && (
        <>
          <LineChart
            label="The best plan and the bound over time"
            height={56}
            series={closingLines(reports, elapsedMs)}
          />
          <dl>
            <div>
              <dt>
                <span class="swatch best" />
                Best plan
              </dt>
              <dd data-testid="best-so-far">{MEASURES[measure].format(value, units.value)}</dd>
            </div>
            <div>
              <dt>
                <span class="swatch bound" />
                {MEASURES[measure].noPlan}
              </dt>
              <dd data-testid="bound-so-far">{formatBound(measure, bound, units.value)}</dd>
            </div>
          </dl>
          {!result.value && <p class="hint">{qualityOf(measure, value, bound, false).text}</p>}
        </>
      )}
    </div>
  );
}
