/** A map as one fixed picture, for paper. */
import type { Painter, Surface } from './canvas-layer.ts';
import { CLOSEST_OUTLINES, loadOutlines } from './outlines.ts';
import { SPHERE, type Extent } from './projection.ts';
import type { Theme } from './theme.ts';

const PADDING = 24;
const DENSITY = 2;
/** Of the unit square, for a single place. */
const LEAST_SPAN = 2e-5;

async function paintLand({ context, scale, origin }: Surface, theme: Theme): Promise<void> {
  const land = new Path2D();
  for (const ring of (await loadOutlines()).flat()) {
    ring.forEach(([lat, lon], at) => {
      const [x, y] = SPHERE.toSquare({ lat, lon: Math.max(-180, Math.min(180, lon)) });
      land[at === 0 ? 'moveTo' : 'lineTo'](x * scale - origin[0], y * scale - origin[1]);
    });
  }
  context.fillStyle = theme.sea;
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  context.fillStyle = theme.land;
  context.fill(land);
  context.strokeStyle = theme.border;
  context.lineWidth = 0.75;
  context.stroke(land);
  context.lineWidth = 1;
}

export async function paintStill(
  canvas: HTMLCanvasElement,
  [width, height]: [number, number],
  { projection, box }: Extent,
  theme: Theme,
  painter: Painter,
): Promise<void> {
  [canvas.width, canvas.height] = [width * DENSITY, height * DENSITY];
  const context = canvas.getContext('2d');
  if (!context) return;
  context.scale(DENSITY, DENSITY);
  const scale = Math.min(
    (width - 2 * PADDING) / Math.max(LEAST_SPAN, box.right - box.left),
    (height - 2 * PADDING) / Math.max(LEAST_SPAN, box.bottom - box.top),
  );
  const surface: Surface = {
    context,
    scale,
    origin: [
      ((box.left + box.right) * scale - width) / 2,
      ((box.top + box.bottom) * scale - height) / 2,
    ],
    width,
    height,
    margin: [0, 0],
  };
  context.fillStyle = theme.land;
  context.fillRect(0, 0, width, height);
  // The plan is worth showing even if the outlines cannot be loaded.
  if (projection.kind === 'sphere' && scale <= CLOSEST_OUTLINES)
    await paintLand(surface, theme).catch(() => undefined);
  painter(surface);
}
