import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import { dismiss, notices } from '../state/view.ts';
import { IconButton } from '../ui/IconButton.tsx';

export function Notices(): JSX.Element {
  return (
    <div class="notices">
      {notices.value.map((notice) => (
        <div key={notice.text} class="notice" role="alert">
          <p>{notice.text}</p>
          {notice.action && <button onClick={notice.action.run}>{notice.action.label}</button>}
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
