import { Printer } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { scenario } from '../state/scenario.ts';
import { settledResult } from '../state/solving.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Sheet } from './Sheet.tsx';

/** In CSS pixels, within the margins: as wide as A4 allows, and as tall as Letter does. */
const PAPER = { width: 700, height: 960 };

/** Shrinks a report with many rules until it is one page. The style sheet uses it only in print. */
function fitToPaper(sheet: HTMLElement): void {
  sheet.classList.add('measured');
  sheet.style.setProperty('--fit', String(Math.min(1, PAPER.height / sheet.offsetHeight)));
  sheet.classList.remove('measured');
}

export function ReportDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const sheet = useRef<HTMLElement>(null);
  const shown = settledResult.value;
  useEffect(() => {
    const { title } = document;
    // Browsers name the PDF after the title.
    document.title = scenario.value.name;
    const fit = (): void => void (sheet.current && fitToPaper(sheet.current));
    window.addEventListener('beforeprint', fit);
    return () => {
      document.title = title;
      window.removeEventListener('beforeprint', fit);
    };
  }, []);
  const footer = (
    <button class="primary" onClick={() => window.print()}>
      <Printer />
      Print or save as PDF
    </button>
  );
  return (
    <Dialog title="Report" kind="report" onClose={onClose} footer={footer}>
      <article ref={sheet} class="sheet" tabIndex={0} style={{ '--paper': `${PAPER.width}px` }}>
        {shown ? <Sheet shown={shown} /> : <p class="empty">There is no finished plan.</p>}
      </article>
    </Dialog>
  );
}
