import { registerSW } from 'virtual:pwa-register';
import { notify } from '../state/view.ts';

/** Lets the waiting release take over, unless another tab already has, and then reloads this tab. */
async function reloadInto(activate: () => Promise<void>): Promise<void> {
  const waiting = (await navigator.serviceWorker.getRegistration())?.waiting;
  if (!waiting) return location.reload();
  waiting.addEventListener('statechange', () => location.reload(), { once: true });
  await activate();
}

/** Caches the whole page. A new release waits to be asked, so that it never interrupts work. */
export function keepOffline(): void {
  const activate = registerSW({
    // Left to itself, the plugin reloads every tab but one that is on its first visit.
    onNeedReload: () => undefined,
    onNeedRefresh: () =>
      notify({
        text: 'A new version of the planner is ready.',
        action: { label: 'Reload', run: () => void reloadInto(activate) },
      }),
  });
}
