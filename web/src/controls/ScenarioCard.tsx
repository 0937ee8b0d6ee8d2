import type { JSX } from 'preact';
import { EXAMPLES } from '../examples/index.ts';
import { counted } from '../model/format.ts';
import { clearEdits } from '../state/edits.ts';
import { changeScenario, model, scenario } from '../state/scenario.ts';

export function ScenarioCard(): JSX.Element {
  const { name, about, example, addedSites, siteEdits, clientEdits } = scenario.value;
  const { clients, sites } = model.value;
  const edits = addedSites.length + Object.keys(siteEdits).length + Object.keys(clientEdits).length;
  return (
    <div class="scenario">
      <h2 class="unseen">Scenario</h2>
      <input
        class="title"
        aria-label="Scenario name"
        title="Rename"
        value={name}
        onChange={({ currentTarget: input }) => {
          if (input.value.trim() === '') input.value = name;
          else changeScenario({ name: input.value.trim() });
        }}
      />
      <p data-testid="size">
        {counted(clients.length, 'customer')} · {counted(sites.length, 'possible site')}
      </p>
      {about && (
        <p class="hint">
          {about}{' '}
          {EXAMPLES.find(({ id }) => id === example)?.fromGeoNames && (
            <>
              Data: <a href="https://www.geonames.org/">GeoNames</a>,{' '}
              <a href="https://creativecommons.org/licenses/by/4.0/">CC&nbsp;BY&nbsp;4.0</a>.
            </>
          )}
        </p>
      )}
      {edits > 0 && (
        <p class="edits">
          {counted(edits, 'place')} changed by hand
          <button class="link" onClick={clearEdits}>
            Reset all
          </button>
        </p>
      )}
    </div>
  );
}
