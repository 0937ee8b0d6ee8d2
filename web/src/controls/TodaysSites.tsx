import type { JSX } from 'preact';
import { counted } from '../model/format.ts';
import { markToday } from '../state/edits.ts';
import { model, todayIds } from '../state/scenario.ts';
import { tab } from '../state/view.ts';
import { Group } from '../ui/Group.tsx';
import { SitePicker } from '../ui/SitePicker.tsx';

export function TodaysSites(): JSX.Element {
  const count = todayIds.value.length;
  return (
    <Group title="Today’s sites" folded inForce={count > 0 && counted(count, 'site')}>
      <p class="hint lead">Mark the sites that you have, to set them against the best plan.</p>
      <SitePicker
        label="Mark a site as open today"
        sites={model.value.sites}
        chosen={todayIds.value}
        onChange={(sites, isOpen) => {
          markToday(sites, isOpen);
          if (isOpen) tab.value = 'compare';
        }}
      />
    </Group>
  );
}
