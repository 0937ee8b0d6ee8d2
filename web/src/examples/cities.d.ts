declare module 'virtual:cities/*' {
  const columns: {
    name: string[];
    /** ISO 3166 codes. */
    country: string[];
    /** GeoNames' codes of states and provinces, where the page has names for them. */
    region: string[];
    lat: number[];
    lon: number[];
    population: number[];
    /** The rows that are parts of a city, whose people are counted there already. */
    districts: number[];
  };
  export default columns;
}
