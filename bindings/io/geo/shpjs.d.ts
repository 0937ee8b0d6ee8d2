// The published types are of version 3, which had no named exports.
declare module 'shpjs' {
  export function parseShp(shp: DataView, prj?: string): (import('geojson').Geometry | null)[];
  export function parseDbf(dbf: DataView, encoding?: string): Record<string, unknown>[];
}
