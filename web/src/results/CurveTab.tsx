import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { theme } from '../drawing/theme.ts';
import { describeQuality, inOnePhrase } from '../model/figures.ts';
import { counted, formatCost } from '../model/format.ts';
import { countsAround, curve, traceCurve, type CurvePoint } from '../state/curve.ts';
import { changeSettings } from '../state/edits.ts';
import { settledResult, type Result } from '../state/solving.ts';
import { LineChart, type Series } from '../ui/LineChart.tsx';

type Solved = Exclude<CurvePoint, { fault: string }>;

const fixCount = (count: number): void =>
  changeSettings({ minFacilities: count, maxFacilities: count });

function seriesFor(points: Solved[], current: number): Series[] {
  const { ink, accent, sites } = theme.value;
  const line = (label: string, colour: string, costOf: (point: Solved) => number): Series => ({
    label,
    data: points.map((point) => ({ x: point.count, y: costOf(point) })),
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 1.5,
    pointRadius: 0,
  });
  return [
    {
      ...line('Total', ink, ({ cost }) => cost),
      borderWidth: 2,
      pointRadius: points.map(({ count }) => (count === current ? 5.5 : 2.5)),
    },
    line('Opening', accent, ({ breakdown }) => breakdown.opening),
    line('Serving', sites[4], ({ cost, breakdown }) => cost - breakdown.opening),
  ];
}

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
        <button class="link" title={`Open exactly ${name}`} onClick={() => fixCount(point.count)}>
          {name}
        </button>
      </th>
      <td class="number">{formatCost(point.cost)}</td>
      <td class="hint">
        {inOnePhrase(describeQuality(point.cost, point.lowerBound, point.optimal))}
      </td>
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
  const solved = points.filter((point): point is Solved => 'cost' in point);
  const current = shown.plan.open.length;
  return (
    <div data-testid="curve" data-waiting={waiting}>
      <p class="hint lead">
        {waiting > 0
          ? `Solving for each number of sites: ${waiting} to go…`
          : 'The best plan found for each number of sites. Choose one to use it.'}
      </p>
      <LineChart
        label="Cost against the number of sites. The table below has the same figures."
        height={210}
        xTitle="Open sites"
        series={seriesFor(solved, current)}
        onPick={fixCount}
      />
      <table aria-label="Cost by number of sites">
        <thead>
          <tr>
            <th scope="col">Open</th>
            <th scope="col" class="number">
              Total cost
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
