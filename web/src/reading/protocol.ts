/** The messages between the page and the worker that reads files. */
import type { TableError } from 'facility-location/io';

export type Reader = 'readClients' | 'readFacilities' | 'readLinks' | 'readNetwork' | 'readProblem';

export interface Request {
  reader: Reader;
  file: File;
  options: object;
}

export type Fault = Pick<TableError, 'message'> &
  Partial<Pick<TableError, 'details' | 'headers' | 'columns' | 'sheets'>>;

/** The long lists of a result: the data itself, or a network's two. */
export type List = 'rows' | 'edges' | 'nodes';

export type Reply =
  | { type: 'progress'; share: number }
  /** A million records in one message would stall the page while it unpacks them. */
  | { type: 'part'; list: List; items: unknown[] }
  /** Its long lists are empty, and have been sent in parts. */
  | { type: 'done'; result: { data: unknown } }
  | { type: 'failed'; fault: Fault };

export function listsOf(reader: Reader, data: unknown): [List, unknown[]][] {
  if (reader === 'readProblem') return [];
  if (reader !== 'readNetwork') return [['rows', data as unknown[]]];
  const network = data as Partial<Record<List, unknown[]>>;
  return (['edges', 'nodes'] as const).flatMap((list) =>
    network[list] ? [[list, network[list]]] : [],
  );
}
