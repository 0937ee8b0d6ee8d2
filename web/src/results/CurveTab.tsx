import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { theme } from '../drawing/theme.ts';
import { inOnePhrase } from '../model/figures.ts';
import { counted } from '../model/format.ts';
import { measureOf, MEASURES, type MeasureName } from '../model/headline.ts';
import { countsAround, curve, traceCurve, withCount, type CurvePoint } from '../state/curve.ts';
import { changeSettings } from '../state/edits.ts';
import { model, settings, units } from '../state/scenario.ts';
import { settledResult, type Result } from '../state/solving.ts';
import { LineChart, type Series } from '../ui/LineChart.tsx';

type Solved = Exclude<CurvePoint, { fault: string }>;

const fixCount = (count: number): void => changeSettings(withCount(settings.value, count));

function seriesFor(points: Solved[], measure: MeasureName, current: number): Series[] {
  const { ink, accent, sites } = theme.value;
  const line = (label: string, colour: string, valueOf: (point: Solved) => number): Series => ({
    label,
    data: points.map((point) => ({ x: point.count, y: valueOf(point) })),
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 1.5,
    pointRadius: 0,
  });
  const main = (label: string, colour: string): Series => ({
    ...line(label, colour, ({ value }) => value * scaleOf(measure)),
    borderWidth: 2,
    pointRadius: points.map(({ count }) => (count === current ? 5.5 : 2.5)),
  });
  if (measure !== 'cost') return [main(MEASURES[measure].title, accent)];
  return [
    main('Total', ink),
    line('Opening', accent, ({ breakdown }) => breakdown.opening),
    line('Serving', sites[4], ({ value, breakdown }) => value - breakdown.opening),
  ];
}

/** The chart is drawn in the unit on show, so that its ticks are round. */
const scaleOf = (measure: MeasureName): number =>
  measure === 'trip' || measure === 'worst' ? units.value.factor : 1;

function Row({ point, current }: { point: CurvePoint; current: boolean }): JSX.Element {
  const name = counted(point.count, 'site');
  if ('fault' in point) {
    return (
      <tr>
        <th scope="row">{name}</th>
        <td class="number">–</td>
        <td class="hint">{point.fault}</td>
      </tr>
    );
  }
  return (
    <tr aria-current={current}>
      <th scope="row">
        <button class="link" title={`Plan with ${name}`} onClick={() => fixCount(point.count)}>
          {name}
        </button>
      </th>
      <td class="number">{MEASURES[point.measure].format(point.value, units.value)}</td>
      <td class="hint">{inOnePhrase(point.quality)}</td>
    </tr>
  );
}

export function CurveTab({ shown }: { shown: Result }): JSX.Element {
  const settled = settledResult.value;
  useEffect(() => {
    const controller = new AbortController();
    if (settled) void traceCurve(settled, controller.signal);
    return () => controller.abort();
  }, [settled]);

  const known = curve.value.points.value;
  const waiting = countsAround(shown).filter((count) => !known.has(count)).length;
  const points = [...known.values()].sort((a, b) => a.count - b.count);
  const solved = points.filter((point): point is Solved => 'value' in point);
  const measure = settings.value.goal === 'fewest' ? 'coverage' : measureOf(model.value);
  const { title, format } = MEASURES[measure];
  const current = shown.plan.open.length;
  return (
    <div data-testid="curve" data-waiting={waiting}>
      <p class="hint lead">
        {waiting > 0
          ? `Solving for each number of sites: ${waiting} to go…`
          : 'The best plan found for each number of sites. Choose one to use it.'}
      </p>
      <LineChart
        label={`${title} against the number of sites. The table below has the same figures.`}
        height={210}
        xTitle="Open sites"
        series={seriesFor(solved, measure, current)}
        format={
          measure === 'cost'
            ? undefined
            : (y) => format(y / scaleOf(measure), units.value).replace('.0%', '%')
        }
        onPick={fixCount}
      />
      <table aria-label={`${measure === 'cost' ? 'Cost' : title} by number of sites`}>
        <thead>
          <tr>
            <th scope="col">Open</th>
            <th scope="col" class="number">
              {title}
            </th>
            <th scope="col">Quality</th>
          </tr>
        </thead>
        <tbody>
          {points.map((point) => (
            <Row key={point.count} point={point} current={point.count === current} />
          ))}
        </tbody>
      </table>
    </div>
  );
}
