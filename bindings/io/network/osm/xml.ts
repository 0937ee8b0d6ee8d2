// OSM XML, as the API, Overpass, JOSM and Osmium write it.
import { Parser } from 'saxen';
import { checkEdgeCount, otherMap } from '../faults.ts';
import { addTag, type Extract } from './extract.ts';

/** No real file comes near either. Past them, the parser would take undue time or memory. */
const DEEPEST = 100;
const MOST_BETWEEN_TAGS = 1_000_000;

type Attributes = Record<string, string | undefined>;

/** A node or a way whose end has not come yet. */
interface Element {
  name: string;
  attributes: Attributes;
  tags?: Map<string, string>;
  nodes: number[];
}

export const looksLikeXml = (start: string): boolean => /^\s*<[?!a-z]/i.test(start);

/** Unlike `Number`, gives NaN for empty text. */
const numberOf = (text: string | undefined): number => (text?.trim() ? Number(text) : NaN);

class Elements {
  /** How many have started so far. */
  count = 0;
  private readonly extract: Extract;
  private readonly path: string[] = [];
  private element: Element | undefined;
  private lastWay: Attributes = {};

  constructor(extract: Extract) {
    this.extract = extract;
  }

  open(name: string, attributesOf: () => Attributes, decode: (text: string) => string): void {
    const { element, extract } = this;
    const depth = this.path.push(name);
    this.count++;
    if (depth > DEEPEST) throw new Error('its elements are nested too deeply');
    if (depth === 1 && name !== 'osm') throw otherMap(name === 'osmChange' ? 'history' : 'xml');
    if (depth === 2 && name === 'action') throw otherMap('history');
    if (depth === 2 && (name === 'node' || name === 'way'))
      this.element = { name, attributes: attributesOf(), nodes: [] };
    if (depth !== 3 || !element) return;
    if (name === 'tag') {
      const { k, v } = attributesOf();
      addTag((element.tags ??= new Map()), k && decode(k), v && decode(v));
    } else if (name === 'nd') {
      const { ref, lat, lon } = attributesOf();
      checkEdgeCount(element.nodes.push(numberOf(ref)) - 1);
      // Overpass's "out geom" puts the positions here.
      if (lat !== undefined) extract.addNode(numberOf(ref), numberOf(lat), numberOf(lon));
    }
  }

  close(): void {
    const { element, extract } = this;
    this.path.pop();
    if (!element || this.path.length > 1) return;
    this.element = undefined;
    const { name, attributes, tags, nodes } = element;
    const { id, lat, lon, version } = attributes;
    if (name === 'way') {
      const last = this.lastWay;
      if (id === last.id && version && last.version && version !== last.version)
        throw otherMap('history');
      this.lastWay = attributes;
    }
    if (attributes.visible === 'false' || attributes.action === 'delete') return;
    if (name === 'way') extract.addWay(numberOf(id), tags ?? new Map(), () => nodes);
    // Overpass's "out ids" and "out tags" give nodes with no position.
    else if ((lat ?? lon) !== undefined)
      extract.addNode(numberOf(id), numberOf(lat), numberOf(lon), tags);
  }

  text(text: string, decode: (text: string) => string): void {
    if (this.path[1] === 'remark') this.extract.addRemark(decode(text));
  }
}

export async function readXml(
  pieces: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
  encoding: string,
  extract: Extract,
): Promise<void> {
  const elements = new Elements(extract);
  const parser = new Parser()
    .on('openTag', (name, attributesOf, decode) => elements.open(name, attributesOf, decode))
    .on('closeTag', () => elements.close())
    .on('text', (text, decode) => elements.text(text, decode))
    .on('warn', (fault) => {
      throw fault;
    });
  const decoder = new TextDecoder(encoding);
  let [rest, sinceTag] = ['', 0];
  for await (const piece of pieces) {
    const text = typeof piece === 'string' ? piece : decoder.decode(piece, { stream: true });
    const before = elements.count;
    // The parser would take a ">" for the end of a tag if the quotes around it were cut in two.
    const cut = text.lastIndexOf('<');
    if (cut >= 0) parser.write(rest + text.slice(0, cut));
    rest = cut >= 0 ? text.slice(cut) : rest + text;
    sinceTag = elements.count > before ? 0 : sinceTag + text.length;
    if (sinceTag > MOST_BETWEEN_TAGS) throw new Error('a tag or a comment does not end');
  }
  parser.write(rest).end();
}
