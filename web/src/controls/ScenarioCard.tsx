import type { JSX } from 'preact';
import { sourcesOf } from '../examples/index.ts';
import { counted } from '../model/format.ts';
import { isLength } from '../model/units.ts';
import { clearEdits } from '../state/edits.ts';
import { changeRoads } from '../state/importing.ts';
import { changeScenario, model, scenario } from '../state/scenario.ts';
import { Segmented } from '../ui/Choice.tsx';
import { Credits } from '../ui/Credits.tsx';
import { travelInWords } from '../wording/assumptions.ts';

function Travel(): JSX.Element {
  const { data, displayUnit } = scenario.value;
  return (
    <div class="travel">
      <span data-testid="travel">{travelInWords(data)}</span>
      {data.profile && (
        <button class="link" aria-label="Change the way to travel" onClick={changeRoads}>
          Change
        </button>
      )}
      {isLength(data.unit) && (
        <Segmented
          label="Distances in"
          value={displayUnit}
          options={[
            ['km', 'km'],
            ['mi', 'miles'],
          ]}
          onChange={(unit) => changeScenario({ displayUnit: unit })}
        />
      )}
    </div>
  );
}

export function ScenarioCard(): JSX.Element {
  const { name, about, addedSites, siteEdits, clientEdits } = scenario.value;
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
      <p class="hint">
        {about}
        <Credits sources={sourcesOf(scenario.value)} />
      </p>
      <Travel />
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
