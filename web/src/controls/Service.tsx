import { Plus, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { hasOwnRadius } from '../model/goals.ts';
import type { Level } from '../model/scenario.ts';
import { addLevel, changeLevel } from '../state/questions.ts';
import { data, settings } from '../state/scenario.ts';
import { Group } from '../ui/Group.tsx';
import { IconButton } from '../ui/IconButton.tsx';
import { NumberField } from '../ui/NumberField.tsx';
import { CONTROL_NAMES } from '../wording/names.ts';
import { AS_SHARE, asDistance, bind, exceptions, inForce } from './binding.ts';

/** Reads as a phrase: 80% within 300 km. */
function LevelRow({ level, at }: { level: Level; at: number }): JSX.Element {
  return (
    <div class="level" role="group" aria-label={`Share served nearby ${at + 1}`}>
      <NumberField
        label="Share"
        {...AS_SHARE}
        value={level.share}
        onChange={(share: number) => changeLevel(at, { share })}
      />
      <span aria-hidden="true">within</span>
      <NumberField
        label="Within"
        {...asDistance()}
        value={level.within}
        onChange={(within: number | null) => changeLevel(at, { within })}
      />
      <IconButton icon={X} label="Remove this share" onClick={() => changeLevel(at, null)} />
    </div>
  );
}

export function Service(): JSX.Element {
  const { goal, maxDistance, serviceLevels, connections } = settings.value;
  const hasLimit = !hasOwnRadius(goal);
  const rules = inForce(hasLimit && maxDistance !== null, ...serviceLevels, connections > 1);
  const backups =
    connections > 1 ? 'Each backup is paid for as if it carried the full demand. ' : '';
  return (
    <Group title="Service" folded={!rules} inForce={rules}>
      {hasLimit && (
        <NumberField label={CONTROL_NAMES.maxDistance} {...asDistance()} {...bind('maxDistance')} />
      )}
      {serviceLevels.map((level, at) => (
        <LevelRow key={at} level={level} at={at} />
      ))}
      <button class="link add" onClick={addLevel}>
        <Plus />
        Serve a share of demand from nearby
      </button>
      <NumberField
        label={CONTROL_NAMES.connections}
        whole
        min={1}
        max={1000}
        hint={backups + exceptions(data.value.clients, 'connections', 'customer')}
        {...bind('connections')}
      />
    </Group>
  );
}
