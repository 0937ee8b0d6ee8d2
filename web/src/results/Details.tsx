import type { JSX, TargetedKeyboardEvent } from 'preact';
import { measureOf } from '../model/headline.ts';
import { model, scenario } from '../state/scenario.ts';
import { result } from '../state/solving.ts';
import { tab, type Tab } from '../state/view.ts';
import { CompareTab } from './CompareTab.tsx';
import { CurveTab } from './CurveTab.tsx';
import { CustomersTab } from './CustomersTab.tsx';
import { DistancesTab } from './DistancesTab.tsx';
import { SitesTab } from './SitesTab.tsx';

const TABS: [Tab, string][] = [
  ['sites', 'Sites'],
  ['customers', 'Customers'],
  ['distances', 'Distances'],
  ['curve', 'Curve'],
  ['compare', 'Compare'],
];

function moveBetweenTabs(event: TargetedKeyboardEvent<HTMLElement>): void {
  const at = TABS.findIndex(([name]) => name === tab.value);
  const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  tab.value = TABS[(to + TABS.length) % TABS.length][0];
  document.getElementById(`tab-${tab.value}`)?.focus();
}

function Panel(): JSX.Element {
  if (tab.value === 'sites') return <SitesTab />;
  if (tab.value === 'customers') return <CustomersTab />;
  const shown = result.value;
  if (!shown) return <p class="empty">There is no plan to show.</p>;
  if (tab.value === 'distances') return <DistancesTab shown={shown} />;
  return tab.value === 'curve' ? <CurveTab shown={shown} /> : <CompareTab />;
}

export function Details(): JSX.Element {
  return (
    <section class="details" aria-label="Details">
      <div role="tablist" aria-label="Details" onKeyDown={moveBetweenTabs}>
        {TABS.map(([name, title]) => (
          <button
            key={name}
            id={`tab-${name}`}
            role="tab"
            aria-selected={tab.value === name}
            aria-controls="details-panel"
            tabIndex={tab.value === name ? 0 : -1}
            onClick={() => (tab.value = name)}
          >
            {name === 'curve' && measureOf(model.value) === 'cost' ? 'Cost curve' : title}
          </button>
        ))}
      </div>
      <div
        key={`${scenario.value.key} ${tab.value}`}
        id="details-panel"
        role="tabpanel"
        aria-labelledby={`tab-${tab.value}`}
        tabIndex={0}
      >
        <Panel />
      </div>
    </section>
  );
}
