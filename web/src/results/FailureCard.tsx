import { TriangleAlert } from 'lucide-preact';
import type { JSX } from 'preact';
import { counted } from '../model/format.ts';
import { changeSettings } from '../state/edits.ts';
import { extent } from '../state/geography.ts';
import { canUndo, model, settings, undo, units } from '../state/scenario.ts';
import { solveNow, type Failure } from '../state/solving.ts';
import { showUnserved } from '../state/view.ts';
import { solvingWords } from '../wording/index.ts';
import { remediesFor } from '../wording/remedy.ts';

const TITLES: Record<Failure['code'], string> = {
  INFEASIBLE: 'No plan can meet these rules',
  INVALID_INPUT: 'These settings cannot be used',
  NO_PLAN_FOUND: 'No plan was found in time',
  TOO_LARGE: 'This problem is too large',
  UNSUPPORTED: 'This method cannot follow these rules',
  ENGINE_FAILED: 'The solver failed',
  STOPPED: 'Stopped',
};

export function FailureCard({ failure }: { failure: Failure }): JSX.Element {
  const { code, details, clients } = failure;
  return (
    <div class="failure" role="alert" data-testid="failure">
      <h2>
        <TriangleAlert />
        {details?.reason === 'unsupportedCombination'
          ? 'These rules do not go together'
          : TITLES[code]}
      </h2>
      <p>{solvingWords(failure, units.value, settings.value)}</p>
      {clients.length > 0 && extent.value && <p>They are marked in red on the map.</p>}
      <div class="buttons">
        {remediesFor(details, units.value, model.value).map(({ label, change }) => (
          <button key={label} onClick={() => changeSettings(change)}>
            {label}
          </button>
        ))}
        {canUndo.value && <button onClick={undo}>Undo the last change</button>}
        {clients.length > 0 && (
          <button onClick={showUnserved}>List the {counted(clients.length, 'customer')}</button>
        )}
        {(code === 'STOPPED' || code === 'ENGINE_FAILED') && (
          <button onClick={solveNow}>Solve again</button>
        )}
      </div>
    </div>
  );
}
