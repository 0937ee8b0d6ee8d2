import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { ALGORITHM_NAMES } from '../model/algorithms.ts';
import { describeQuality, inOnePhrase } from '../model/figures.ts';
import { formatCost, formatNumber } from '../model/format.ts';
import type { Model } from '../model/problem.ts';
import type { Algorithm } from '../model/scenario.ts';
import { canReplay, hasTooManyRoads, REPLAY_LIMITS } from '../replay/instance.ts';
import { units } from '../state/scenario.ts';
import {
  compareAnyway,
  CONTESTANTS,
  isComparing,
  outcomes,
  replay,
  showAlgorithm,
  shownAlgorithm,
  watched,
} from '../state/watch.ts';
import { NumberHeaders } from '../ui/NumberHeaders.tsx';
import { solvingWords } from '../wording/index.ts';
import { allOf } from '../wording/phrases.ts';
import { Player } from './Player.tsx';

const EXPLANATIONS: Record<Algorithm, string> = {
  greedy:
    'Every customer raises its offer at the same pace. What it offers beyond the trip to a site goes toward opening that site. Once a site is paid for it opens, and its customers withdraw their other offers.',
  jms: 'Jain, Mahdian and Saberi change one thing in the greedy: a connected customer goes on offering what it would save by switching to a closer site.',
  'jain-vazirani':
    'In the algorithm of Jain and Vazirani, connected customers leave their offers standing. Too many sites open, so a clean-up closes those that share a contributor.',
  auto: 'The planner’s own method: the greedy, then local search, then branch and bound.',
};

const TOO_LARGE = `A run can be played for up to ${formatNumber(REPLAY_LIMITS.clients)} customers and ${formatNumber(REPLAY_LIMITS.pairs)} pairs of a customer and a site.`;

const whyNoReplay = (model: Model): string =>
  hasTooManyRoads(model)
    ? 'A run cannot be played with so many sites on so many roads.'
    : TOO_LARGE;

const optimum = computed(() => {
  const outcome = outcomes.value.auto;
  if (!outcome || !('solution' in outcome)) return null;
  const { cost, lowerBound, status } = outcome.solution;
  return { cost, ...describeQuality(cost, lowerBound, status === 'optimal') };
});

function Row({ algorithm }: { algorithm: Algorithm }): JSX.Element {
  const outcome = outcomes.value[algorithm];
  const best = optimum.value;
  const solution = outcome && 'solution' in outcome ? outcome.solution : null;
  const excess = solution && best && best.cost > 0 ? 100 * (solution.cost / best.cost - 1) : null;
  return (
    <tr aria-current={shownAlgorithm.value === algorithm} data-testid={`run-${algorithm}`}>
      <th scope="row">
        <label>
          <input
            type="radio"
            name="watched"
            checked={shownAlgorithm.value === algorithm}
            onChange={() => showAlgorithm(algorithm)}
          />
          {algorithm !== 'auto'
            ? ALGORITHM_NAMES[algorithm]
            : best?.proven
              ? 'Optimum'
              : 'Best found'}
        </label>
      </th>
      {solution ? (
        <>
          <td class="number">{formatCost(solution.cost)}</td>
          <td class="number strong">
            {algorithm === 'auto' || excess === null
              ? '–'
              : `${excess < -0.05 ? '−' : '+'}${Math.abs(excess).toFixed(1)}%`}
          </td>
          <td class="number">{formatNumber(solution.open.length)}</td>
          <td class="number" title="The most that it can cost, as a multiple of the optimum">
            {algorithm === 'auto' || solution.guarantee === null ? '–' : `${solution.guarantee}×`}
          </td>
        </>
      ) : (
        <td colSpan={4} class="number hint">
          {!outcome && 'Solving…'}
          {outcome &&
            'fault' in outcome &&
            (outcome.unsupported ? 'Not for these rules' : 'No plan')}
        </td>
      )}
    </tr>
  );
}

export function WatchPanel(): JSX.Element {
  const { model, setAside } = watched.value;
  const outcome = outcomes.value[shownAlgorithm.value];
  if (!isComparing.value) {
    return (
      <section class="watch empty" aria-label="Watch the algorithm">
        <p>{whyNoReplay(model)} The methods can still be compared, which may take minutes.</p>
        <button onClick={compareAnyway}>Compare them</button>
      </section>
    );
  }
  return (
    <section class="watch" aria-label="Watch the algorithm">
      <h2 class="unseen">Watch the algorithm</h2>
      <table aria-label="Algorithms on the same data">
        <thead>
          <tr>
            <th scope="col">Method</th>
            <NumberHeaders titles={['Cost', 'Excess', 'Sites', 'At worst']} />
          </tr>
        </thead>
        <tbody>
          {CONTESTANTS.map((algorithm) => (
            <Row key={algorithm} algorithm={algorithm} />
          ))}
        </tbody>
      </table>
      {optimum.value && <p class="hint">Last row: {inOnePhrase(optimum.value).toLowerCase()}.</p>}
      {setAside.length > 0 && (
        <p class="callout caution">All four leave aside your rules on {allOf(setAside)}.</p>
      )}
      <p class="explanation">{EXPLANATIONS[shownAlgorithm.value]}</p>
      {outcome && 'fault' in outcome && (
        <p class="callout caution">{solvingWords(outcome.fault, units.value)}</p>
      )}
      {!canReplay(model) && (
        <p class="callout">The map shows each method’s final plan. {whyNoReplay(model)}</p>
      )}
      {replay.value && <Player replay={replay.value} />}
    </section>
  );
}
