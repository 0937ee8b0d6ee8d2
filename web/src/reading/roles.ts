/** The three tables that a person can bring. */
import type { ColumnField, LimitField } from 'facility-location/io';

export const ROLES = ['clients', 'facilities', 'links'] as const;
export type Role = (typeof ROLES)[number];

interface RoleInfo {
  title: string;
  /** What one row is. */
  noun: string;
  about: string;
  /** Its columns, coordinates apart. */
  fields: (ColumnField | LimitField)[];
  template: string;
}

export const ROLE_INFO: Record<Role, RoleInfo> = {
  clients: {
    title: 'Customers',
    noun: 'customer',
    about:
      'A row for each customer, with a town’s name, latitude and longitude, or x and y. Name and demand are optional. This one table is enough.',
    fields: ['id', 'name', 'demand', 'penalty', 'connections'],
    template: `id,latitude,longitude,demand
Bristol,51.455,-2.597,120
Cardiff,51.481,-3.179,80
Leeds,53.797,-1.548,150
London,51.509,-0.126,600
Newcastle,54.973,-1.614,70
`,
  },
  facilities: {
    title: 'Sites',
    noun: 'site',
    about:
      'Optional: a row for each place where a site could open, with its cost, its capacity and whether it is open today. Without it, any customer’s place can host a site.',
    fields: [
      'id',
      'name',
      'openingCost',
      'capacity',
      'minLoad',
      'unitCost',
      'moduleSize',
      'status',
    ],
    template: `id,latitude,longitude,opening cost,unit cost,capacity,status
Reading,51.456,-0.971,30000,2,700,required
Newport,51.588,-2.998,12000,1.5,300,candidate
York,53.958,-1.083,15000,1.5,300,candidate
`,
  },
  links: {
    title: 'Distances',
    noun: 'distance',
    about:
      'Optional: road distances or travel times, as a row for each pair or as a matrix with names along both edges. Without it, distances are straight lines.',
    fields: ['client', 'facility', 'distance'],
    template: `customer,site,distance (km)
Bristol,Reading,125
Bristol,Newport,50
Cardiff,Reading,180
Cardiff,Newport,22
Leeds,Reading,320
Leeds,York,40
London,Reading,66
Newcastle,York,140
`,
  },
};

const TELLING_NAMES: [Role, RegExp][] = [
  ['links', /distance|matrix|travel|link/i],
  ['clients', /customer|client|demand/i],
  ['facilities', /site|facilit|depot|warehouse|candidate/i],
];

/** A role for each of several files: by its name if that tells, else the first one left. */
export function guessRoles(names: string[]): Role[] {
  const free = new Set(ROLES);
  const claim = (role: Role | undefined): Role | undefined =>
    role && free.delete(role) ? role : undefined;
  return names
    .map((name) => claim(TELLING_NAMES.find(([, pattern]) => pattern.test(name))?.[0]))
    .flatMap((role) => role ?? claim([...free][0]) ?? []);
}
