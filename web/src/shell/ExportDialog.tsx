import { Check, Copy, Download, FileText } from 'lucide-preact';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { asCode, fitsInCode } from '../files/as-code.ts';
import { download, fileStem } from '../files/download.ts';
import { loadIo } from '../files/io.ts';
import { writeScenario } from '../files/scenario-file.ts';
import { extent } from '../state/geography.ts';
import { data, model, scenario } from '../state/scenario.ts';
import { currentWork } from '../state/session.ts';
import { settledResult } from '../state/solving.ts';
import { dialog } from '../state/view.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { messageOf } from '../wording/index.ts';

interface Offer {
  title: string;
  about: string;
  file: string;
  type: string;
  /** The content, or why there is none. */
  make: (() => Promise<string>) | string;
}

function offers(): Offer[] {
  const stem = fileStem(scenario.value.name);
  const { problem } = model.value;
  const plan = settledResult.value?.plan;
  const noPlan = 'There is no finished plan to export.';
  const unit = data.value.unit === 'units' ? '' : ` Distances are in ${data.value.unit}.`;
  const csv = (table: 'facilities' | 'clients' | 'flows'): Offer['make'] =>
    plan ? async () => (await loadIo()).toCsv(problem, plan)[table] ?? '' : noPlan;
  const geoJson = plan
    ? async () => JSON.stringify((await loadIo()).toGeoJson(problem, plan))
    : noPlan;
  const flows = {
    title: 'Flows (CSV)',
    about: 'Each part of a customer’s demand, with the site that serves it.',
    file: `${stem}-flows.csv`,
    type: 'text/csv',
    make: csv('flows'),
  };
  return [
    {
      title: 'Sites (CSV)',
      about: 'The plan’s sites with their load, for a spreadsheet.',
      file: `${stem}-sites.csv`,
      type: 'text/csv',
      make: csv('facilities'),
    },
    {
      title: 'Customers (CSV)',
      about: `Each customer with the site that serves it.${unit}`,
      file: `${stem}-customers.csv`,
      type: 'text/csv',
      make: csv('clients'),
    },
    ...(problem.splitDemand ? [flows] : []),
    {
      title: 'Map (GeoJSON)',
      about: 'The plan, for QGIS and other map tools.',
      file: `${stem}.geojson`,
      type: 'application/geo+json',
      make:
        extent.value?.projection.kind === 'sphere' ? geoJson : 'Needs latitudes and longitudes.',
    },
    {
      title: 'Scenario',
      about: 'Data, rules, changes and the pinned plan, to import here or send to someone.',
      file: `${stem}.scenario.json`,
      type: 'application/json',
      make: async () => writeScenario(currentWork()),
    },
    {
      title: 'Problem (JSON)',
      about: 'What the solver was given, for the facility-location package.',
      file: 'problem.json',
      type: 'application/json',
      make: async () => (await loadIo()).writeProblem(problem),
    },
  ];
}

export function ExportDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [fault, setFault] = useState('');
  const [copied, setCopied] = useState(false);
  const code = useMemo(() => asCode(model.value), [model.value]);

  async function save({ file, type, make }: Offer): Promise<void> {
    if (typeof make === 'string') return;
    try {
      download(file, await make(), type);
      setFault('');
    } catch (error) {
      setFault(messageOf(error));
    }
  }

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(code);
      setCopied(true);
    } catch {
      setFault('The browser did not allow copying. Select the code and copy it yourself.');
    }
  }

  return (
    <Dialog title="Export" onClose={onClose}>
      <ul class="rows">
        <li>
          <div>
            <h3>Report</h3>
            <p class="hint">
              One page to print or hand on: the map, assumptions, result and proof.
            </p>
          </div>
          <button
            aria-label="Open the report"
            disabled={!settledResult.value}
            onClick={() => (dialog.value = 'report')}
          >
            <FileText />
            Open
          </button>
        </li>
        {offers().map((offer) => (
          <li key={offer.title}>
            <div>
              <h3>{offer.title}</h3>
              <p class="hint">{typeof offer.make === 'string' ? offer.make : offer.about}</p>
            </div>
            <button
              aria-label={`Download ${offer.title}`}
              disabled={typeof offer.make === 'string'}
              onClick={() => void save(offer)}
            >
              <Download />
              Download
            </button>
          </li>
        ))}
        <li>
          <div>
            <h3>Code</h3>
            <p class="hint">
              A program that solves this scenario.
              {!fitsInCode(model.value) && ' It reads the problem file above.'}
            </p>
          </div>
          <button onClick={() => void copy()}>
            {copied ? <Check /> : <Copy />}
            <span role="status">{copied ? 'Copied' : 'Copy as code'}</span>
          </button>
        </li>
      </ul>
      <textarea class="code" aria-label="Code" readOnly wrap="off" rows={7} value={code} />
      {fault && (
        <p class="callout danger" role="alert">
          {fault}
        </p>
      )}
    </Dialog>
  );
}
