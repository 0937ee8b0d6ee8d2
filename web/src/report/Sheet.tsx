/** The plan on one sheet of paper: the question, the answer with its proof, and the assumptions. */
import type { JSX } from 'preact';
import { LIGHT } from '../drawing/theme.ts';
import { sourcesOf } from '../examples/index.ts';
import { COST_PARTS, inOnePhrase, reachBySite } from '../model/figures.ts';
import { counted, formatCost, formatNumber, formatShare } from '../model/format.ts';
import { formatBound, headlineOf, MEASURES, type Headline } from '../model/headline.ts';
import { siteLabel } from '../model/places.ts';
import type { PinnedPlan } from '../model/scenario.ts';
import { againstToday, figuresAgainstToday, today } from '../state/comparison.ts';
import { extent, siteColours } from '../state/geography.ts';
import { scenario, units } from '../state/scenario.ts';
import { shownSites } from '../state/shown.ts';
import type { Result } from '../state/solving.ts';
import { ComparisonTable } from '../ui/ComparisonTable.tsx';
import { Credits } from '../ui/Credits.tsx';
import { NumberHeaders } from '../ui/NumberHeaders.tsx';
import { assumptionsOf, brokenInWords, questionInWords } from '../wording/assumptions.ts';
import { solvingWords } from '../wording/index.ts';
import { firstFew, sentences } from '../wording/phrases.ts';
import { ReportMap } from './ReportMap.tsx';

const SITES_LISTED = 14;
const date = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long' });

function proofInWords({ measure, bound, quality }: Headline, { stage, plan }: Result): string {
  const timedOut = plan.warnings.some(({ code }) => code === 'TIME_LIMIT');
  return sentences(
    `${inOnePhrase(quality)}.`,
    `${MEASURES[measure].noPlan} ${formatBound(measure, bound, units.value)} under these assumptions.`,
    stage === 'stopped' && 'The search was stopped early.',
    timedOut && 'The search ended at its time limit.',
  );
}

function Answer({ shown }: { shown: Result }): JSX.Element {
  const { plan } = shown;
  const lead = headlineOf(shown);
  const { title, format } = MEASURES[lead.measure];
  const facts = [
    ['Total cost', formatCost(plan.cost)],
    ...COST_PARTS.filter(([part]) => plan.breakdown[part] > 0).map(([part, name]) => [
      name,
      formatCost(plan.breakdown[part]),
    ]),
    ['Open sites', formatNumber(plan.open.length)],
    ['Average trip', units.value.format(plan.summary.meanDistance)],
    ['Longest trip', units.value.format(plan.summary.worstDistance)],
    [lead.measure === 'coverage' ? title : 'Demand served', formatShare(plan.summary.servedShare)],
  ];
  return (
    <>
      <div class="verdict">
        <p>
          {title}
          <strong>{format(lead.value, units.value)}</strong>
        </p>
        <p class={`callout ${lead.quality.proven ? 'good' : 'caution'}`} data-testid="proof">
          {proofInWords(lead, shown)}
        </p>
      </div>
      <dl class="facts">
        {facts
          .filter(([name]) => name !== title)
          .map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
      </dl>
    </>
  );
}

function OpenSites({ shown: { plan, model } }: { shown: Result }): JSX.Element {
  const listed = plan.open.toSorted((a, b) => b.demand - a.demand).slice(0, SITES_LISTED);
  const reach = reachBySite(model.clients, plan);
  const hasCapacities = listed.some(({ utilisation }) => utilisation !== undefined);
  const rest = plan.open.length - listed.length;
  return (
    <>
      <h4>Open sites</h4>
      <table aria-label="Open sites">
        <thead>
          <tr>
            <th scope="col">Site</th>
            <NumberHeaders titles={['Load', ...(hasCapacities ? ['Used'] : []), 'Avg. trip']} />
          </tr>
        </thead>
        <tbody>
          {listed.map(({ index, demand, utilisation }) => (
            <tr key={index}>
              <th scope="row">
                <span
                  class="swatch"
                  style={{ background: LIGHT.sites[siteColours.value.get(index) ?? 0] }}
                />
                {siteLabel(shownSites.value, index)}
              </th>
              <td class="number">{formatNumber(demand)}</td>
              {hasCapacities && (
                <td class="number">{utilisation === undefined ? '–' : formatShare(utilisation)}</td>
              )}
              <td class="number">{units.value.format(reach.get(index)?.mean ?? 0)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {rest > 0 && <p class="hint">And {counted(rest, 'site')} with no greater load.</p>}
    </>
  );
}

function AgainstToday(): JSX.Element | null {
  const compared = againstToday.value;
  if (!compared) return null;
  const named = (verb: string, sites: PinnedPlan['sites']): string | false =>
    sites.length > 0 &&
    `To ${verb}: ${firstFew(
      sites.map(({ label }) => label),
      undefined,
      '; ',
    )}.`;
  const isPart = (name: string): boolean => COST_PARTS.some(([, part]) => part === name);
  return (
    <>
      <h4>Against today</h4>
      <ComparisonTable
        label="Against today"
        titles={['Today', 'Plan']}
        figures={figuresAgainstToday.value.filter(({ name }) => !isPart(name))}
      />
      <p class="hint">
        {sentences(
          named('open', compared.opened),
          named('close', compared.closed),
          named('move', compared.moved),
          brokenInWords(today.value?.broken ?? []),
        )}
      </p>
    </>
  );
}

export function Sheet({ shown }: { shown: Result }): JSX.Element {
  const { name, about } = scenario.value;
  const { settings } = shown.model.inputs;
  const warnings = shown.plan.warnings.filter(({ code }) => code !== 'TIME_LIMIT');
  return (
    <>
      <div class="sheet-head">
        <h3>{name}</h3>
        <p class="hint">{date.format(new Date())}</p>
      </div>
      <p class="question">{questionInWords(settings, units.value)}</p>
      <Answer shown={shown} />
      <ReportMap />
      <div class="columns">
        <div>
          <OpenSites shown={shown} />
        </div>
        <div>
          <h4>Assumptions</h4>
          <dl class="assumptions" aria-label="Assumptions">
            {assumptionsOf(shown.model, units.value).map(([topic, words]) => (
              <div key={topic}>
                <dt>{topic}</dt>
                <dd>{words}</dd>
              </div>
            ))}
          </dl>
          <p class="hint">
            {sentences(about, ...warnings.map((each) => solvingWords(each, units.value, settings)))}
          </p>
          <AgainstToday />
        </div>
      </div>
      <p class="hint sheet-foot">
        Made with Network planner.
        <Credits sources={sourcesOf(scenario.value)} />
        {extent.value?.projection.kind === 'sphere' && ' Outlines: Natural Earth.'}
      </p>
    </>
  );
}
