import { registerSW } from 'virtual:pwa-register';
import { notify } from '../state/view.ts';

/** Caches the whole page. A new release waits to be asked, so that it never interrupts work. */
export function keepOffline(): void {
  const update = registerSW({
    onNeedRefresh: () =>
      notify({
        text: 'A new version of the planner is ready.',
        action: { label: 'Reload', run: () => void update() },
      }),
  });
}
