declare module 'virtual:cities/*' {
  const columns: { name: string[]; lat: number[]; lon: number[]; population: number[] };
  export default columns;
}
