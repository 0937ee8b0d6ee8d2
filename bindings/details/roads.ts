// Why a file of roads is refused or doubted. docs/roads.md lists these reasons.
import type { Id } from '../types.ts';
import type { Given, NoData } from './common.ts';
import type { RowAt, Rows } from './tables.ts';

export type OtherMap = 'bzip2' | 'xz' | 'zstd' | 'o5m' | 'shapefile' | 'sqlite' | 'xml' | 'history';

/** Ways of OpenStreetMap by their ids, or features of GeoJSON by their numbers from 1. */
export type Ways = { count: number; ways: number[] };

export interface RoadErrors {
  unsupportedMap: { kind: OtherMap };
  unsupportedPbf: { feature: string };
  damagedMap: { formatName: string; cause: string };
  tooManyEdges: { limit: number };
  noRoads: { profile: string; closed: number; withoutNodes: number };
  projectedRoads: { crs: string };
  badLine: RowAt & { given: Given };
  missingEdgeColumn: { path: string; field: string; headers: string[] };
  twoPositions: { node: Id; rows: number[] };
}

export interface RoadWarnings {
  cutWays: Ways & { missingNodes: number };
  islands: { count: number; nodes: number; largest: number; oneWayNodes: number; ids: Id[] };
  unreadTags: Ways & { tags: string[] };
  incompleteMap: { remark: string };
  skippedFeatures: Rows;
  assumedSpeed: Ways & { kmPerHour: number };
  unusedLineProperties: { properties: string[] };
  unusedNetworkOption: { option: string; format: string };
  unknownUnit: { column: string; measure: string };
  assumedTwoWay: NoData;
}
