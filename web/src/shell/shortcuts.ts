import { redo, undo } from '../state/scenario.ts';
import { dialog, select } from '../state/view.ts';
import { isTyping } from '../ui/typing.ts';

export function listenForShortcuts(): void {
  window.addEventListener('keydown', (event) => {
    if (dialog.value) return;
    if (event.key === 'Escape') select(null);
    if (!(event.ctrlKey || event.metaKey) || isTyping(event)) return;
    const step = { z: event.shiftKey ? redo : undo, y: redo }[event.key.toLowerCase()];
    if (!step) return;
    event.preventDefault();
    step();
  });
}
