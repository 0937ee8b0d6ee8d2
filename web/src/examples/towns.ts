/** The bundled places from GeoNames. */

/** Columns, with the largest town first. */
export type Towns = (typeof import('virtual:cities/*'))['default'];

/** A unique name and the row of each town that has people of its own. */
export function namedTowns(towns: Towns, byRegion: boolean): [name: string, row: number][] {
  const districts = new Set(towns.districts);
  const isOneCountry = towns.country.every((country) => country === towns.country[0]);
  const uses = new Map<string, number>();
  return [...towns.name.keys()]
    .filter(
      (row) => towns.population[row] > 0 && !districts.has(row) && towns.country[row] !== 'AQ',
    )
    .map((row) => {
      const where = byRegion ? towns.region[row] : !isOneCountry && towns.country[row];
      const name = where ? `${towns.name[row]}, ${where}` : towns.name[row];
      const use = (uses.get(name) ?? 0) + 1;
      uses.set(name, use);
      return [use === 1 ? name : `${name} (${use})`, row];
    });
}
