/** The largest inputs accepted. Anything larger is refused at once as `TOO_LARGE`. */
export const LIMITS = Object.freeze({
  /** Clients in one problem. */
  clients: 5_000_000,
  /** Facilities in one problem. */
  facilities: 5_000_000,
  /** Clients times facilities, when distances are a matrix. */
  matrixCells: 250_000_000,
  /** Entries of `links`. */
  links: 20_000_000,
  /** Entries of `network.edges`. */
  edges: 8_000_000,
});
