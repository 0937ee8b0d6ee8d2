import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { counted } from '../model/format.ts';
import { importedSiteCount } from '../model/scenario.ts';
import { unsettledIn } from '../reading/draft.ts';
import { ROLES } from '../reading/roles.ts';
import { unitIsKnown } from '../reading/to-scenario.ts';
import {
  cancelReading,
  confirmImport,
  draft,
  isReading,
  preview,
  reading,
  revise,
} from '../state/importing.ts';
import { SelectField } from '../ui/Choice.tsx';
import { PANES, paneName } from './panes.ts';

/** A read shorter than this shows no bar, which would only flicker. */
const QUIET_MS = 300;

function stateInWords(): string {
  if (reading.value) return reading.value.name ? `Reading ${reading.value.name}…` : 'Reading…';
  const { scenario, readings, placings } = preview.value;
  if (scenario) {
    const { data } = scenario;
    return `${counted(data.clients.length, 'customer')} and ${counted(importedSiteCount(data), 'possible site')}, to open as a new scenario.`;
  }
  const faulty = !draft.value.whole && PANES.find((pane) => readings[pane]?.fault);
  if (faulty) return `Correct the error under “${paneName(faulty)}” to go on.`;
  const waiting = ROLES.find((role) => unsettledIn(placings?.[role]) > 0);
  if (waiting) return `Settle the towns under “${paneName(waiting)}” to go on.`;
  if ((readings.facilities || readings.roads) && !readings.clients && !preview.value.fault)
    return 'Add a table under “Customers” to go on.';
  return 'Files are read on this device, and sent nowhere.';
}

function Progress(): JSX.Element | null {
  const [isLong, setLong] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setLong(true), QUIET_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!isLong) return null;
  const share = reading.value?.share;
  return (
    <>
      {/* A bar that has had a value never again shows that it has none. */}
      <progress key={typeof share} aria-label="Reading" value={share} />
      <button onClick={cancelReading}>Cancel</button>
    </>
  );
}

export function ImportFooter(): JSX.Element {
  const { scenario } = preview.value;
  const { whole, unit } = draft.value;
  const asksForUnit = scenario && !unitIsKnown(scenario.data) && !(whole && 'scenario' in whole);
  return (
    <>
      <p class="hint" role="status">
        {stateInWords()}
      </p>
      {isReading.value && <Progress />}
      {asksForUnit && (
        <SelectField
          label="Distances are in"
          value={unit ?? scenario.data.unit}
          options={[
            ['units', 'any unit'],
            ['km', 'km'],
            ['mi', 'miles'],
            ['m', 'metres'],
            ['min', 'minutes'],
          ]}
          onChange={(chosen) => revise({ unit: chosen })}
        />
      )}
      <button class="primary" aria-disabled={!scenario || isReading.value} onClick={confirmImport}>
        Import and solve
      </button>
    </>
  );
}
