/** The goal and what it needs. Every other field of the model is in a group, folded until in use. */
import type { JSX } from 'preact';
import { scenario } from '../state/scenario.ts';
import { Capacity } from './Capacity.tsx';
import { Costs } from './Costs.tsx';
import { GoalCard } from './GoalCard.tsx';
import { LeavingOut } from './LeavingOut.tsx';
import { ScenarioCard } from './ScenarioCard.tsx';
import { Service } from './Service.tsx';
import { Sites } from './Sites.tsx';
import { Solver } from './Solver.tsx';
import { TodaysSites } from './TodaysSites.tsx';

export function Controls(): JSX.Element {
  return (
    // Keyed, so that nothing half typed carries over to another scenario.
    <section class="controls" aria-label="Scenario" key={scenario.value.key}>
      <ScenarioCard />
      <GoalCard />
      <TodaysSites />
      <Capacity />
      <Service />
      <Sites />
      <Costs />
      <LeavingOut />
      <Solver />
    </section>
  );
}
