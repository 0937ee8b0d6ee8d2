import type { JSX } from 'preact';
import { PlannerMap } from './map/PlannerMap.tsx';
import { describeQuality } from './model/figures.ts';
import { formatCost } from './model/format.ts';
import { siteLabel } from './model/places.ts';
import { extent } from './state/geography.ts';
import { scenario } from './state/scenario.ts';
import { failure, result } from './state/solving.ts';

export function App(): JSX.Element {
  const shown = result.value;
  return (
    <main style={{ display: 'grid', gridTemplateColumns: '320px 1fr', height: '98vh' }}>
      <section>
        <h1>{scenario.value.name}</h1>
        <p>{scenario.value.about} Cities: GeoNames, CC BY 4.0.</p>
        {failure.value && <p role="alert">{failure.value.message}</p>}
        {shown && (
          <>
            <h2 data-testid="total-cost">{formatCost(shown.plan.cost)}</h2>
            <p>{describeQuality(shown.plan.cost, shown.lowerBound, shown.optimal).text}</p>
            <ul aria-label="Open sites">
              {shown.plan.open.map(({ index }) => (
                <li key={index}>{siteLabel(shown.model.sites, index)}</li>
              ))}
            </ul>
          </>
        )}
      </section>
      {extent.value && <PlannerMap {...extent.value} />}
    </main>
  );
}
