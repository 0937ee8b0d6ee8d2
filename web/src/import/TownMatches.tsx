/** The towns that a list's names were taken for, and those that the person must settle. */
import type { JSX } from 'preact';
import { useId, useMemo, useState } from 'preact/hooks';
import { counted, formatNumber } from '../model/format.ts';
import type { Doubt, Gazetteer } from '../reading/gazetteer.ts';
import { countryName } from '../reading/regions.ts';
import type { Placing, TownMatch } from '../reading/town-names.ts';
import { draft, revise, settleTowns } from '../state/importing.ts';
import { SelectField } from '../ui/Choice.tsx';
import { Group } from '../ui/Group.tsx';

const PAGE_ROWS = 30;
const MOST_OFFERED = 40;
const COUNTRIES_OFFERED = 15;

const DOUBTS: Record<Doubt, string> = {
  unknown: 'Not found',
  ambiguous: 'Several towns fit',
  similar: 'Only longer names fit',
  elsewhere: 'Found only elsewhere',
  unchecked: 'Its region is not known',
  abroad: 'Not in the others’ country',
};

function describe(gazetteer: Gazetteer, town: number): string {
  const people = gazetteer.towns.population[town];
  const { lat, lon } = gazetteer.positionOf(town);
  const where = `${Math.abs(lat).toFixed(1)}°${lat < 0 ? 'S' : 'N'} ${Math.abs(lon).toFixed(1)}°${lon < 0 ? 'W' : 'E'}`;
  return [gazetteer.nameOf(town), people > 0 && `${formatNumber(people)} people`, where]
    .filter(Boolean)
    .join(' · ');
}

function MatchRow({ match, gazetteer }: { match: TownMatch; gazetteer: Gazetteer }): JSX.Element {
  const { text, places, candidates, doubt, town } = match;
  const { country } = draft.value.towns;
  const id = useId();
  const [respelled, setRespelled] = useState('');
  const offered = useMemo(() => {
    const found = respelled ? gazetteer.lookUp(respelled, [], country).candidates : candidates;
    return found.length > 0
      ? found.slice(0, MOST_OFFERED)
      : gazetteer.suggest(respelled || text, country);
  }, [candidates, respelled, country]);
  const options =
    typeof town === 'number' && !offered.includes(town) ? [town, ...offered] : offered;
  return (
    <li class={town === undefined ? 'unsettled' : ''}>
      <div>
        <label for={id}>{text || '(no town)'}</label>
        <p class="hint">
          {[doubt && DOUBTS[doubt], places > 1 && counted(places, 'row')]
            .filter(Boolean)
            .join(' · ')}
        </p>
      </div>
      <select
        id={id}
        value={`${town}`}
        onChange={({ currentTarget: { value } }) =>
          settleTowns([[text, value === 'null' ? null : Number(value)]])
        }
      >
        {town === undefined && (
          <option value="undefined" disabled>
            {options.length > 0 ? `Choose among ${options.length}…` : 'No town to offer'}
          </option>
        )}
        {options.map((each) => (
          <option key={each} value={each}>
            {describe(gazetteer, each)}
          </option>
        ))}
        <option value="null">Leave out</option>
      </select>
      <input
        type="search"
        aria-label={`Another name for ${text}`}
        placeholder="Other name"
        value={respelled}
        onInput={({ currentTarget }) => setRespelled(currentTarget.value)}
      />
    </li>
  );
}

function MatchList(props: {
  label: string;
  matches: TownMatch[];
  gazetteer: Gazetteer;
}): JSX.Element {
  const { label, matches, gazetteer } = props;
  const [limit, setLimit] = useState(PAGE_ROWS);
  return (
    <ul class="matches" aria-label={label}>
      {matches.slice(0, limit).map((match) => (
        <MatchRow key={match.text} match={match} gazetteer={gazetteer} />
      ))}
      {matches.length > limit && (
        <li>
          <button onClick={() => setLimit(limit + 3 * PAGE_ROWS)}>Show more</button>
        </li>
      )}
    </ul>
  );
}

export function TownMatches({
  placing: { gazetteer, matches, countries },
}: {
  placing: Placing;
}): JSX.Element {
  const { towns } = draft.value;
  const doubtful = matches.filter(({ doubt }) => doubt);
  const clear = matches.filter(({ doubt }) => !doubt);
  const waiting = matches.filter(({ town }) => town === undefined);
  const hasCandidates = ({ doubt }: TownMatch): boolean =>
    doubt === 'ambiguous' || doubt === 'unchecked';
  const ambiguous = waiting.filter(hasCandidates);
  const others = waiting.filter((match) => !hasCandidates(match));
  const codes = [
    ...new Set(
      [...countries.slice(0, COUNTRIES_OFFERED).map(([code]) => code), towns.country ?? []].flat(),
    ),
  ];
  return (
    <div class="towns">
      <p class={`callout ${waiting.length > 0 ? 'caution' : 'good'}`} data-testid="towns">
        {waiting.length > 0
          ? `${formatNumber(waiting.length)} of ${counted(matches.length, 'name')} ${waiting.length === 1 ? 'needs' : 'need'} your choice. Nothing is guessed.`
          : `Every name is settled: ${formatNumber(matches.length)} in all.`}
      </p>
      <div class="buttons">
        <SelectField
          label="All are in"
          value={towns.country ?? ''}
          options={[
            ['', 'Any country'],
            ...codes.map((code): [string, string] => [code, countryName(code)]),
          ]}
          onChange={(country) => revise({ towns: { ...towns, country: country || undefined } })}
        />
        {ambiguous.length > 1 && (
          <button
            onClick={() =>
              settleTowns(ambiguous.map(({ text, candidates }) => [text, candidates[0]]))
            }
          >
            Take the largest for {formatNumber(ambiguous.length)}
          </button>
        )}
        {others.length > 1 && (
          <button onClick={() => settleTowns(others.map(({ text }) => [text, null]))}>
            Leave out {formatNumber(others.length)} unmatched
          </button>
        )}
      </div>
      {doubtful.length > 0 && (
        <MatchList label="Names to settle" matches={doubtful} gazetteer={gazetteer} />
      )}
      {clear.length > 0 && (
        <Group title={`${counted(clear.length, 'name')} with just one town`} folded>
          <MatchList label="Names that were placed" matches={clear} gazetteer={gazetteer} />
        </Group>
      )}
    </div>
  );
}
