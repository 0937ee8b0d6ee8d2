import { X } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { IconButton } from './IconButton.tsx';

interface Props {
  title: string;
  onClose: () => void;
  kind?: 'wide' | 'report';
  footer?: ComponentChildren;
  children: ComponentChildren;
}

/** Open for as long as it is rendered. The browser traps the focus and gives it back. */
export function Dialog({ title, onClose, kind, footer, children }: Props): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  const latestOnClose = useRef(onClose);
  latestOnClose.current = onClose;
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Only a close by the person is reported, or this one's would close the dialog that follows it.
    const report = (): void => latestOnClose.current();
    element?.addEventListener('close', report);
    return () => {
      element?.removeEventListener('close', report);
      element?.close();
    };
  }, []);
  return (
    <dialog ref={dialog} class={kind} aria-labelledby={id}>
      <div class="dialog-head">
        <h2 id={id}>{title}</h2>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </div>
      <div class="dialog-body">{children}</div>
      {footer && <div class="dialog-foot">{footer}</div>}
    </dialog>
  );
}
