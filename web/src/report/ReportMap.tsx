import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { planPainter } from '../drawing/paint-plan.ts';
import { paintStill } from '../drawing/still.ts';
import { LIGHT } from '../drawing/theme.ts';
import { againstToday } from '../state/comparison.ts';
import { extent, layout } from '../state/geography.ts';
import { planMarks, planPicture } from '../state/picture.ts';
import { Marks } from '../ui/Marks.tsx';

/** Larger than it is printed, so that marks and names are finer than on a screen. */
const SIZE: [number, number] = [875, 500];

export function ReportMap(): JSX.Element | null {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [isDrawn, setDrawn] = useState(false);
  const [area, places, compared] = [extent.value, layout.value, againstToday.value];
  useEffect(() => {
    if (!canvas.current || !area || !places) return;
    const painter = planPainter({ ...planPicture(places, compared), theme: LIGHT });
    void paintStill(canvas.current, SIZE, area, LIGHT, painter).then(() => setDrawn(true));
  }, [area, places, compared]);
  if (!area) return null;
  return (
    <figure data-drawn={String(isDrawn)}>
      <canvas ref={canvas} role="img" aria-label="Map of the plan" />
      <Marks entries={planMarks(compared, 'Open today only')} />
    </figure>
  );
}
