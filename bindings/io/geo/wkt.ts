// Points and polygons as well-known text, such as "SRID=3857;POINT (20 40)".

const WKT = /^(?:SRID=(\d+) ?; ?)?(MULTI)?(POINT|POLYGON) ?(?:ZM?|M)? ?(\(.*\))$/is;
const POSITION = /(?<=[(,]\s*)([^\s(),]+)\s+([^\s(),]+)[^(),]*/g;

export const isWkt = (text: string): boolean => WKT.test(text);

/** Undefined where there is none, which PostGIS writes as 0. */
export const sridOf = (text: string): number | undefined =>
  Number(WKT.exec(text)?.[1]) || undefined;

/** As a GeoJSON geometry, which nests its brackets in the same way. Positions stay as text. */
export function geometryOf(text: string): unknown {
  const [, , multi = '', kind, body] = WKT.exec(text) ?? [];
  if (!kind) return undefined;
  const json = body
    .replace(/\s+/g, ' ')
    .replace(POSITION, '["$1","$2"]')
    .replaceAll('(', '[')
    .replaceAll(')', ']');
  try {
    const nested: unknown[] = JSON.parse(json);
    if (/point/i.test(kind)) {
      const points = nested.flatMap((part) =>
        Array.isArray((part as unknown[])[0]) ? part : [part],
      );
      return { type: 'MultiPoint', coordinates: points };
    }
    return { type: multi ? 'MultiPolygon' : 'Polygon', coordinates: nested };
  } catch {
    return undefined;
  }
}
