import { ChevronDown } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';

interface Props {
  title: string;
  /** Shown beside the title of a folded group, so that no rule in force is out of sight. */
  inForce?: string | false;
  folded?: boolean;
  children: ComponentChildren;
}

export function Group({ title, inForce, folded, children }: Props): JSX.Element {
  const [open, setOpen] = useState(!folded);
  return (
    <details class="group" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <h3>{title}</h3>
        {!open && inForce && <span class="tag accent">{inForce}</span>}
        <ChevronDown />
      </summary>
      {children}
    </details>
  );
}
