import { checkOptions, type OptionName, SHEET_OPTIONS } from '../options.ts';
import type { Source } from '../types.ts';
import type { NetworkOptions, NetworkResult } from './types.ts';

const OPTIONS: OptionName[] = ['profile', 'measure', 'directed', 'onProgress', ...SHEET_OPTIONS];

/**
 * Reads a road network from OpenStreetMap (PBF, XML or Overpass JSON), GeoJSON lines or a table of
 * edges, gzipped or not. A map gives `nodes` too, so that places need only `lat` and `lon`.
 */
export async function readNetwork(
  source: Source,
  options: NetworkOptions = {},
): Promise<NetworkResult> {
  checkOptions(options, OPTIONS);
  // The parsers are a file of their own, which a program that reads no roads never loads.
  const { readRoads } = await import('./roads.ts');
  return readRoads(source, options);
}
