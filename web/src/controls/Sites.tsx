import { Plus, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { hasOwnCount } from '../model/goals.ts';
import { usesStraightLines, type SiteGroup } from '../model/scenario.ts';
import { addGroup, allowAnywhere, changeGroup, joinGroup } from '../state/questions.ts';
import { data, model, settings } from '../state/scenario.ts';
import { CheckField } from '../ui/Choice.tsx';
import { Group } from '../ui/Group.tsx';
import { IconButton } from '../ui/IconButton.tsx';
import { NumberField } from '../ui/NumberField.tsx';
import { SitePicker } from '../ui/SitePicker.tsx';
import { CONTROL_NAMES } from '../wording/names.ts';
import { AS_COUNT, bind, inForce } from './binding.ts';

function GroupCard({ group, at }: { group: SiteGroup; at: number }): JSX.Element {
  const limit = (field: 'min' | 'max') => ({
    ...AS_COUNT,
    min: 0,
    value: group[field],
    onChange: (value: number | null) => changeGroup(at, { [field]: value }),
  });
  return (
    <div class="site-group" role="group" aria-label={group.name}>
      <div class="site-group-head">
        <input
          class="title"
          aria-label="Group name"
          value={group.name}
          onChange={({ currentTarget: input }) => {
            if (input.value.trim() === '') input.value = group.name;
            else changeGroup(at, { name: input.value.trim() });
          }}
        />
        <IconButton icon={X} label="Remove this group" onClick={() => changeGroup(at, null)} />
      </div>
      <SitePicker
        label="Add sites by name"
        sites={model.value.sites}
        chosen={group.sites}
        onChange={(sites, included) => joinGroup(sites, included ? at : -1)}
      />
      <NumberField label="At least" {...limit('min')} />
      <NumberField label="At most" {...limit('max')} />
    </div>
  );
}

export function Sites(): JSX.Element {
  const { goal, minFacilities, maxFacilities, anywhere, groups, unitCost } = settings.value;
  const [hasLeast, hasMost] = [goal !== 'count', !hasOwnCount(goal)];
  const rules = inForce(
    hasLeast && minFacilities,
    hasMost && maxFacilities !== null,
    anywhere,
    ...groups,
  );
  const handling = unitCost > 0 ? ' They pay no handling cost.' : '';
  return (
    <Group title="Sites and groups" folded={!rules} inForce={rules}>
      {hasLeast && (
        <NumberField label={CONTROL_NAMES.minFacilities} {...AS_COUNT} {...bind('minFacilities')} />
      )}
      {hasMost && (
        <NumberField label={CONTROL_NAMES.maxFacilities} {...AS_COUNT} {...bind('maxFacilities')} />
      )}
      {(usesStraightLines(data.value) || anywhere) && (
        <CheckField
          label={CONTROL_NAMES.placement}
          hint={anywhere ? `On land or sea, as well as at the listed sites.${handling}` : undefined}
          value={anywhere}
          onChange={allowAnywhere}
        />
      )}
      {groups.map((group, at) => (
        <GroupCard key={at} group={group} at={at} />
      ))}
      <button class="link add" onClick={addGroup}>
        <Plus />
        Limit a group of sites
      </button>
    </Group>
  );
}
