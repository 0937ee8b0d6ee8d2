// OpenStreetMap's PBF format: blocks of Protocol Buffers, each after a header and its length.
// The field numbers are those of its fileformat.proto and osmformat.proto.
import { PbfReader } from 'pbf';
import { shortened, show } from '../../../wording.ts';
import { unsupported } from '../../faults.ts';
import { otherMap } from '../faults.ts';
import { type Allowance, type OnProgress, inflate, joined } from '../unpack.ts';
import { addTag, type Extract, isOnEarth } from './extract.ts';

const BLOB_HEADER = { type: 1, size: 3 };
const BLOB = { raw: 1, zlib: 3 };
const OTHER_COMPRESSIONS: Record<number, string> = {
  4: 'LZMA',
  5: 'bzip2',
  6: 'LZ4',
  7: 'Zstandard',
};
const HEADER_BLOCK = { requiredFeature: 4 };
const BLOCK = { strings: 1, group: 2, granularity: 17, latOffset: 19, lonOffset: 20 };
const GROUP = { node: 1, denseNodes: 2, way: 3 };
const NODE = { id: 1, keys: 2, values: 3, lat: 8, lon: 9 };
const DENSE_NODES = { ids: 1, lats: 8, lons: 9, tags: 10 };
const WAY = { id: 1, keys: 2, values: 3, nodes: 8, lats: 9, lons: 10 };

const KNOWN_FEATURES = ['OsmSchema-V0.6', 'DenseNodes', 'LocationsOnWays'];
const LARGEST_BLOCK = 32 * 2 ** 20;
/** Starting to unpack a block takes about as long as reading this many bytes. */
const BLOCK_OVERHEAD = 20_000;

export const isPbf = (bytes: Uint8Array): boolean =>
  bytes[0] === 0 && String.fromCharCode(...bytes.subarray(4, 32)).includes('OSMHeader');

function notRead(feature: string): Error {
  const message = `The PBF file uses ${show(feature)}, which is not supported. Rewrite it, as "osmium cat" does.`;
  return unsupported(message, { reason: 'unsupportedPbf', feature: shortened(feature) });
}

/** Visits the fields of a message. One that `visit` does not read is skipped. */
function eachField(pbf: PbfReader, end: number, visit: (field: number) => void): void {
  for (let field = pbf.nextField(end); field !== 0; field = pbf.nextField(end)) visit(field);
  if (pbf.pos !== end) throw new Error('a message has the wrong length');
}

function eachInnerField(pbf: PbfReader, visit: (field: number) => void): void {
  const end = pbf.readVarint() + pbf.pos;
  if (end > pbf.length) throw new Error('a message is longer than its block');
  eachField(pbf, end, visit);
}

function eachFieldOf(bytes: Uint8Array, visit: (field: number, pbf: PbfReader) => void): void {
  const pbf = new PbfReader(bytes);
  eachField(pbf, bytes.length, (field) => visit(field, pbf));
}

/** Lists of ids and positions hold the differences between neighbours. */
function summed(differences: number[]): number[] {
  for (let at = 1; at < differences.length; at++) differences[at] += differences[at - 1];
  return differences;
}

/** One block of nodes and ways. */
class Block {
  private readonly strings: string[] = [];
  private readonly extract: Extract;
  /** In billionths of a degree. */
  private granularity = 100;
  private latOffset = 0;
  private lonOffset = 0;

  constructor(extract: Extract) {
    this.extract = extract;
  }

  /** In two passes, since the scale of the positions may come after them. */
  read(bytes: Uint8Array): void {
    eachFieldOf(bytes, (field, pbf) => {
      if (field === BLOCK.strings) eachInnerField(pbf, () => this.strings.push(pbf.readString()));
      else if (field === BLOCK.granularity) this.granularity = pbf.readVarint();
      else if (field === BLOCK.latOffset) this.latOffset = pbf.readVarint(true);
      else if (field === BLOCK.lonOffset) this.lonOffset = pbf.readVarint(true);
    });
    eachFieldOf(bytes, (field, pbf) => {
      if (field !== BLOCK.group) return;
      eachInnerField(pbf, (kind) => {
        if (kind === GROUP.node) this.readNode(pbf);
        else if (kind === GROUP.denseNodes) this.readDenseNodes(pbf);
        else if (kind === GROUP.way) this.readWay(pbf);
      });
    });
  }

  private latitude(units: number): number {
    return (this.latOffset + this.granularity * units) / 1e9;
  }

  private longitude(units: number): number {
    return (this.lonOffset + this.granularity * units) / 1e9;
  }

  private tagsOf(keys: number[], values: number[]): Map<string, string> {
    const tags = new Map<string, string>();
    keys.forEach((key, at) => addTag(tags, this.strings[key], this.strings[values[at]]));
    return tags;
  }

  private readNode(pbf: PbfReader): void {
    let [id, lat, lon] = [NaN, NaN, NaN];
    const [keys, values]: number[][] = [[], []];
    eachInnerField(pbf, (field) => {
      if (field === NODE.id) id = pbf.readSVarint();
      else if (field === NODE.keys) pbf.readPackedVarint(keys);
      else if (field === NODE.values) pbf.readPackedVarint(values);
      else if (field === NODE.lat) lat = pbf.readSVarint();
      else if (field === NODE.lon) lon = pbf.readSVarint();
    });
    this.extract.addNode(id, this.latitude(lat), this.longitude(lon), this.tagsOf(keys, values));
  }

  private readDenseNodes(pbf: PbfReader): void {
    const [ids, lats, lons, pairs]: number[][] = [[], [], [], []];
    eachInnerField(pbf, (field) => {
      if (field === DENSE_NODES.ids) pbf.readPackedSVarint(ids);
      else if (field === DENSE_NODES.lats) pbf.readPackedSVarint(lats);
      else if (field === DENSE_NODES.lons) pbf.readPackedSVarint(lons);
      else if (field === DENSE_NODES.tags) pbf.readPackedVarint(pairs);
    });
    [ids, lats, lons].forEach(summed);
    // Each node's keys and values alternate, and end with a 0.
    for (let node = 0, at = 0; node < ids.length; node++, at++) {
      let tags: Map<string, string> | undefined;
      for (; at < pairs.length && pairs[at] !== 0; at += 2)
        addTag((tags ??= new Map()), this.strings[pairs[at]], this.strings[pairs[at + 1]]);
      this.extract.addNode(ids[node], this.latitude(lats[node]), this.longitude(lons[node]), tags);
    }
  }

  private readWay(pbf: PbfReader): void {
    let id = NaN;
    const [keys, values, nodes, lats, lons]: number[][] = [[], [], [], [], []];
    eachInnerField(pbf, (field) => {
      if (field === WAY.id) id = pbf.readVarint(true);
      else if (field === WAY.keys) pbf.readPackedVarint(keys);
      else if (field === WAY.values) pbf.readPackedVarint(values);
      else if (field === WAY.nodes) pbf.readPackedSVarint(nodes);
      else if (field === WAY.lats) pbf.readPackedSVarint(lats);
      else if (field === WAY.lons) pbf.readPackedSVarint(lons);
    });
    this.extract.addWay(id, this.tagsOf(keys, values), () => {
      [nodes, lats, lons].forEach(summed);
      // A way may carry its nodes' positions, with one off the globe for a node that is missing.
      lats.forEach((units, at) => {
        const [lat, lon] = [this.latitude(units), this.longitude(lons[at])];
        if (isOnEarth(lat, lon)) this.extract.addNode(nodes[at], lat, lon);
      });
      return nodes;
    });
  }
}

function checkFeatures(header: Uint8Array): void {
  eachFieldOf(header, (field, pbf) => {
    if (field !== HEADER_BLOCK.requiredFeature) return;
    const feature = pbf.readString();
    if (feature === 'HistoricalInformation') throw otherMap('history');
    if (!KNOWN_FEATURES.includes(feature)) throw notRead(feature);
  });
}

function checkBlockSize(size: number): void {
  if (size > LARGEST_BLOCK) throw new Error('a block is larger than the format allows');
}

async function unpacked(blob: Uint8Array, allowance: Allowance): Promise<Uint8Array> {
  let raw: Uint8Array | undefined;
  let packed: Uint8Array | undefined;
  eachFieldOf(blob, (field, pbf) => {
    if (field === BLOB.raw) raw = pbf.readBytes();
    else if (field === BLOB.zlib) packed = pbf.readBytes();
    else if (field in OTHER_COMPRESSIONS) throw notRead(OTHER_COMPRESSIONS[field]);
  });
  if (raw) return raw;
  if (!packed) throw new Error('a block has no data');
  allowance.spend(BLOCK_OVERHEAD);
  return joined(inflate(packed, 'deflate', allowance), checkBlockSize);
}

export async function readPbf(
  file: Uint8Array,
  allowance: Allowance,
  extract: Extract,
  onProgress?: OnProgress,
): Promise<void> {
  let at = 0;
  const take = (size: number): Uint8Array => {
    if (!(at + size <= file.length)) throw new Error('it ends within a block');
    checkBlockSize(size);
    return file.subarray(at, (at += size));
  };
  while (at < file.length) {
    onProgress?.(at / file.length);
    let [type, size] = ['', NaN];
    const headerSize = take(4).reduce((sum, byte) => 256 * sum + byte, 0);
    eachFieldOf(take(headerSize), (field, pbf) => {
      if (field === BLOB_HEADER.type) type = pbf.readString();
      else if (field === BLOB_HEADER.size) size = pbf.readVarint();
    });
    const blob = take(size);
    // The format asks that blocks of other types be skipped.
    if (type === 'OSMHeader') checkFeatures(await unpacked(blob, allowance));
    else if (type === 'OSMData') new Block(extract).read(await unpacked(blob, allowance));
  }
}
