import type { LucideIcon } from 'lucide-preact';
import type { JSX } from 'preact';

interface Props {
  icon: LucideIcon;
  label: string;
  onClick: () => void;
  disabled?: boolean;
}

/** Disabled by ARIA alone, so that it keeps the focus when a press disables it. */
export function IconButton({ icon: Icon, label, onClick, disabled }: Props): JSX.Element {
  return (
    <button
      class="icon"
      aria-label={label}
      title={label}
      aria-disabled={disabled}
      onClick={() => disabled || onClick()}
    >
      <Icon />
    </button>
  );
}
