import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { distanceBands, totalDemand, type Band } from '../model/figures.ts';
import { formatExact, formatNumber, formatShare } from '../model/format.ts';
import { units } from '../state/scenario.ts';
import type { Result } from '../state/solving.ts';
import { NumberHeaders } from '../ui/NumberHeaders.tsx';

const nameOf = ({ from, to }: Band): string =>
  to === Infinity ? `over ${formatExact(from)}` : `${formatExact(from)}–${formatExact(to)}`;

export function DistancesTab({ shown: { model, plan } }: { shown: Result }): JSX.Element {
  const { factor, symbol } = units.value;
  const bands = useMemo(() => distanceBands(model.clients, plan, factor), [model, plan, factor]);
  const total = totalDemand(model.clients) || 1;
  const { servedShare } = plan.summary;
  const unserved = servedShare < 1 - 1e-12 ? (1 - servedShare) * total : 0;
  const largest = Math.max(unserved, ...bands.map(({ demand }) => demand)) || 1;

  const row = (name: string, demand: number, clients: number, within?: number): JSX.Element => (
    <tr key={name}>
      <th scope="row">{name}</th>
      <td class="band">
        <span class={within === undefined ? 'lost' : ''} style={{ '--share': demand / largest }} />
        {formatShare(demand / total)}
      </td>
      <td class="number">{formatNumber(clients)}</td>
      <td class="number">{within === undefined ? '–' : formatShare(within)}</td>
    </tr>
  );
  let remaining = bands.reduce((sum, { demand }) => sum + demand, 0);
  return (
    <>
      <p class="hint lead">How far demand is from the site that serves it.</p>
      <table aria-label="Demand by distance">
        <thead>
          <tr>
            <th scope="col">{symbol === 'units' ? 'Distance' : `Trip, ${symbol}`}</th>
            <th scope="col">Demand</th>
            <NumberHeaders titles={['Customers', 'Up to here']} />
          </tr>
        </thead>
        <tbody>
          {bands.map((band, index) => {
            // Counted down from the total, so that the last band ends on exactly 100%.
            remaining = index === bands.length - 1 ? 0 : remaining - band.demand;
            const within = 1 - (remaining + unserved) / total;
            return row(nameOf(band), band.demand, band.clients, Math.max(0, within));
          })}
          {unserved + plan.unserved.length > 0 && row('Unserved', unserved, plan.unserved.length)}
        </tbody>
      </table>
    </>
  );
}
