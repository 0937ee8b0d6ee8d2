/** What the page calls the package's fields and options. Controls and messages share these. */
import type { ColumnField, LimitField, Profile } from 'facility-location/io';
import type { Goal, Limit } from '../model/goals.ts';

export const CONTROL_NAMES = {
  openingCost: 'Opening a site',
  costPerDistance: 'Transport',
  unitCost: 'Handling a unit',
  moduleSize: 'One module handles',
  capacity: 'Site capacity',
  minLoad: 'Site minimum load',
  splitDemand: 'Sites may share a customer',
  budget: 'Budget for opening',
  placement: 'New sites may go anywhere',
  siteCount: 'Number of sites',
  penalty: 'Penalty if not served',
  minFacilities: 'Open at least',
  maxFacilities: 'Open at most',
  maxDistance: 'Serve within',
  connections: 'Sites for each customer',
  outliers: 'May leave out',
  timeLimitMs: 'Search for up to',
  gap: 'Good enough within',
  seed: 'Random seed',
};

export const FIELD_NAMES: Record<ColumnField | LimitField, string> = {
  id: 'Id',
  name: 'Name',
  lat: 'Latitude',
  lon: 'Longitude',
  x: 'x',
  y: 'y',
  node: 'Node',
  demand: 'Demand',
  penalty: 'Penalty',
  connections: 'Sites needed',
  openingCost: 'Opening cost',
  unitCost: 'Handling cost',
  moduleSize: 'Module size',
  capacity: 'Capacity',
  minLoad: 'Minimum load',
  status: 'Status',
  client: 'Customer',
  facility: 'Site',
  distance: 'Distance',
};

export const OPTION_NAMES = {
  sheet: 'Sheet',
  decimal: 'Decimal mark',
  delimiter: 'Separator',
  encoding: 'Encoding',
  headerRow: 'Header row',
  skipRows: 'Skip rows',
  missing: 'Means no value',
  keepTotals: 'Rows of totals',
  sumRepeats: 'Repeated ids',
  measure: 'From a routing service',
  layout: 'Layout',
  rows: 'Matrix rows',
  symmetric: 'Same both ways',
  skipUnknown: 'Unknown ids',
};
export type OptionName = keyof typeof OPTION_NAMES;

export const ENCODING_NAMES = {
  'utf-8': 'UTF-8',
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'koi8-r': 'Cyrillic (KOI8)',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  shift_jis: 'Japanese',
  gb18030: 'Chinese',
  big5: 'Chinese (Big5)',
  'euc-kr': 'Korean',
};

export const PROFILE_NAMES: Record<Profile, string> = {
  drive: 'Driving',
  cycle: 'Cycling',
  walk: 'Walking',
};

export const PLACE_NOUNS = { clients: 'customer', facilities: 'site' };

/** For a name that comes from `details`, where it is any string. */
export const lookUp = (names: Record<string, string>, name: string): string | undefined =>
  Object.hasOwn(names, name) ? names[name] : undefined;

export const control = (name: keyof typeof CONTROL_NAMES): string => `“${CONTROL_NAMES[name]}”`;

/** One control stands for both limits on the count when the goal fixes it. */
export const limitName = (field: Limit, goal: Goal): string =>
  CONTROL_NAMES[goal === 'count' && field !== 'maxDistance' ? 'siteCount' : field];
export const limit = (field: Limit, { goal }: { goal: Goal }): string =>
  `“${limitName(field, goal)}”`;

export const option = (name: OptionName): string => `reading option “${OPTION_NAMES[name]}”`;

export function controlFor(field: string): string | undefined {
  const name = lookUp(CONTROL_NAMES, field);
  return name && `“${name}”`;
}

/** As it stands within a sentence. */
export const fieldName = (field: string): string =>
  lookUp(FIELD_NAMES, field)?.toLowerCase() ?? field;
