/** The readers and writers are large, so they load when first needed. */
export const loadIo = (): Promise<typeof import('facility-location/io')> =>
  import('facility-location/io');
