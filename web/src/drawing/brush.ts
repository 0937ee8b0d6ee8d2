/** The marks that the map's pictures are made of. */
import type { Surface } from './canvas-layer.ts';
import type { Layout, PointSet } from './layout.ts';
import type { Point } from './projection.ts';
import { FONT_FAMILY, type Theme } from './theme.ts';

/** With more dots than this in view they are drawn as bare squares, several times faster. */
export const CROWD = 6000;

export class Brush {
  readonly context: CanvasRenderingContext2D;
  private readonly surface: Surface;
  private readonly layout: Layout;
  private readonly theme: Theme;
  private readonly taken: [left: number, top: number, right: number, bottom: number][] = [];

  constructor(surface: Surface, layout: Layout, theme: Theme) {
    this.context = surface.context;
    this.surface = surface;
    this.layout = layout;
    this.theme = theme;
  }

  pixel([x, y]: Point): Point {
    const { scale, origin } = this.surface;
    return [x * scale - origin[0], y * scale - origin[1]];
  }

  inView(points: PointSet): number[] {
    const { scale, origin, width, height } = this.surface;
    const visible: number[] = [];
    for (let index = 0; index < points.x.length; index++) {
      const x = points.x[index] * scale - origin[0];
      const y = points.y[index] * scale - origin[1];
      if (x >= 0 && x < width && y >= 0 && y < height) visible.push(index);
    }
    return visible;
  }

  /** Strokes every segment at once. On the globe each takes the short way round. */
  lines(
    segments: [Point, Point][],
    colour: string,
    alpha: number,
    dash: number[] = [],
    width = 1,
  ): void {
    const { context } = this;
    const wraps = this.layout.projection.kind === 'sphere';
    const add = (from: Point, to: Point): void => {
      context.moveTo(...this.pixel(from));
      context.lineTo(...this.pixel(to));
    };
    context.save();
    context.beginPath();
    for (const [from, to] of segments) {
      const turn = wraps ? Math.round(to[0] - from[0]) : 0;
      add(from, [to[0] - turn, to[1]]);
      if (turn !== 0) add([from[0] + turn, from[1]], to);
    }
    context.setLineDash(dash);
    context.strokeStyle = colour;
    context.globalAlpha = alpha;
    context.lineWidth = width;
    context.stroke();
    context.restore();
  }

  /** Dots shrink as more of them share the map. Colours are given as `#rrggbb`. */
  clientDots(clients: number[], colourOf: (client: number) => string): void {
    const { context, layout, surface } = this;
    if (clients.length > CROWD) return this.specks(clients, colourOf);
    const room = Math.sqrt((surface.width * surface.height) / Math.max(1, clients.length));
    const unit = Math.max(0.5, Math.min(1.5, room / 50));
    context.globalAlpha = 0.85;
    for (const client of clients) {
      const radius = Math.max(1.2, unit * (1.4 + 7 * layout.clientSize[client]));
      this.disc(this.pixel(layout.clients.at(client)), radius, colourOf(client));
    }
    context.globalAlpha = 1;
  }

  /** Written straight into pixels: a drawing call for each would stall the page. */
  private specks(clients: number[], colourOf: (client: number) => string): void {
    const { context, scale, origin, width, height } = this.surface;
    const { x: xs, y: ys } = this.layout.clients;
    const side = clients.length > 8 * CROWD ? 1 : 2;
    // With room for the specks at the right and bottom edges.
    const image = new ImageData(width + side, height + side);
    const pixels = new DataView(image.data.buffer);
    const packed = new Map<string, number>();
    for (const client of clients) {
      const colour = colourOf(client);
      const rgba = packed.get(colour) ?? parseInt(`${colour.slice(1)}ff`, 16);
      packed.set(colour, rgba);
      const left = Math.floor(xs[client] * scale - origin[0]);
      const top = Math.floor(ys[client] * scale - origin[1]);
      for (let y = top; y < top + side; y++) {
        for (let x = left; x < left + side; x++) pixels.setUint32(4 * (y * image.width + x), rgba);
      }
    }
    // Putting the pixels on the map itself would ignore its scale and wipe what is there.
    const sheet = new OffscreenCanvas(image.width, image.height);
    sheet.getContext('2d')?.putImageData(image, 0, 0);
    context.imageSmoothingEnabled = false;
    context.drawImage(sheet, 0, 0);
  }

  disc([x, y]: Point, radius: number, colour: string): void {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.context.fillStyle = colour;
    this.context.fill();
  }

  /** What the shares leave of the whole stays blank. */
  pie([x, y]: Point, radius: number, slices: [share: number, colour: string][]): void {
    const { context, theme } = this;
    this.disc([x, y], radius + 1.5, theme.halo);
    let angle = -Math.PI / 2;
    for (const [share, colour] of slices) {
      context.beginPath();
      context.moveTo(x, y);
      context.arc(x, y, radius, angle, (angle += 2 * Math.PI * share));
      context.fillStyle = colour;
      context.fill();
    }
    this.ring([x, y], radius, theme.ink, 0.75);
  }

  ring([x, y]: Point, radius: number, colour: string, width: number): void {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.outline(colour, width);
  }

  /** Sites are squares and clients are dots, so that colour is never the only difference. */
  square([x, y]: Point, half: number, fill: string | null, edge: string, width: number): void {
    this.context.beginPath();
    this.context.roundRect(x - half, y - half, 2 * half, 2 * half, half / 3);
    if (fill) {
      this.context.fillStyle = fill;
      this.context.fill();
    }
    this.outline(edge, width);
  }

  cross([x, y]: Point, half: number, colour: string): void {
    this.context.beginPath();
    for (const side of [-half, half]) {
      this.context.moveTo(x - half, y - side);
      this.context.lineTo(x + half, y + side);
    }
    this.outline(colour, 1.75);
  }

  openSite(pixel: Point, half: number, colour: string): void {
    if (half > 4) this.square(pixel, half + 1, null, this.theme.halo, 2.5);
    this.square(pixel, half, colour, this.theme.ink, half > 4 ? 1.5 : 0.75);
  }

  /** Keeps labels off this spot. */
  reserve([x, y]: Point, half: number): void {
    this.taken.push([x - half, y - half, x + half, y + half]);
  }

  /** Beside the pixel, on the first side with room. With no room it is left out. */
  label([x, y]: Point, gap: number, name: string): void {
    const { context, surface } = this;
    const text = name.length > 26 ? `${name.slice(0, 25)}…` : name;
    context.font = `600 11.5px ${FONT_FAMILY}`;
    const { width } = context.measureText(text);
    const sides: Point[] = [
      [x + gap, y - 7],
      [x - gap - width, y - 7],
      [x - width / 2, y - gap - 14],
      [x - width / 2, y + gap],
    ];
    const isClear = ([left, top]: Point): boolean =>
      this.taken.every(([l, t, r, b]) => left > r || left + width < l || top > b || top + 14 < t);
    const isWhole = ([left]: Point): boolean =>
      left >= surface.margin[0] && left + width <= surface.width - surface.margin[0];
    const clear = sides.filter(isClear);
    const side = clear.find(isWhole) ?? clear.at(0);
    if (!side) return;
    const [left, top] = side;
    this.taken.push([left - 2, top, left + width + 2, top + 14]);
    context.lineJoin = 'round';
    context.lineWidth = 3.5;
    context.strokeStyle = this.theme.halo;
    context.strokeText(text, left, top + 11);
    context.fillStyle = this.theme.ink;
    context.fillText(text, left, top + 11);
  }

  private outline(colour: string, width: number): void {
    this.context.strokeStyle = colour;
    this.context.lineWidth = width;
    this.context.stroke();
  }
}
