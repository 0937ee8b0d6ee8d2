// Records may carry any property, so a misnamed or misplaced field can only be warned of.
import { type DetailedWarning, warningWith } from '../errors.ts';
import { show } from '../wording.ts';
import { plain, resembles } from './spelling.ts';
import { OWN_FIELDS, type Table } from './table.ts';

const code = 'UNUSED_PROPERTY';

/** Fields of the problem that one might hope to set for each place. */
const SHARED_FIELDS = ['maxDistance', 'costPerDistance', 'splitDemand'];

/** Names for the site that a client must use. */
const ASSIGNMENT =
  /^(?:assigned|fixed|servedby)?(?:to)?(?:facility|site|warehouse|depot)(?:id|index)?$|^(?:assignedto|servedby|assignment)$/;

function misnamed(table: Table, keys: string[]): DetailedWarning[] {
  return OWN_FIELDS[table.name].flatMap((field) => {
    // The field's own name is there, and unused, where its value is undefined.
    const isSlip = (name: string): boolean => name !== field && resembles(name, field);
    const key = table.has(field) ? undefined : keys.find(isSlip);
    if (key === undefined) return [];
    const message = `The property ${show(key)} of ${table.name} is not used. Did you mean ${field}?`;
    return warningWith(code, message, {
      reason: 'misnamedProperty',
      list: table.name,
      property: key,
      field,
    });
  });
}

function unread(table: Table): DetailedWarning[] {
  const keys = table.keys();
  const shared = SHARED_FIELDS.filter((field) => keys.includes(field)).map((field) =>
    warningWith(
      code,
      `The property "${field}" of ${table.name} is not used. Only the problem has one.${field === 'splitDemand' ? '' : ' To vary it, give distances or links.'}`,
      { reason: 'misplacedProperty', list: table.name, property: field, belongsIn: 'problem' },
    ),
  );
  return [...misnamed(table, keys), ...shared];
}

function misplaced(clients: Table): DetailedWarning[] {
  const given = OWN_FIELDS.facilities.filter((field) => clients.has(field));
  return given.map((field) =>
    warningWith(
      code,
      `The property "${field}" of clients is not used. To apply it to the sites, give the same list as facilities too.`,
      { reason: 'misplacedProperty', list: 'clients', property: field, belongsIn: 'facilities' },
    ),
  );
}

function fixedAssignments(clients: Table): DetailedWarning[] {
  const given = clients.keys().filter((key) => ASSIGNMENT.test(plain(key)));
  return given.map((property) =>
    warningWith(
      code,
      `The property ${show(property)} of clients is not used. To tie a client to a site, give links, and only that one link for the client.`,
      { reason: 'fixedAssignment', list: 'clients', property },
    ),
  );
}

export function unusedProperties(clients: Table, facilities: Table | undefined): DetailedWarning[] {
  if (!facilities) return [...unread(clients), ...misplaced(clients)];
  return [...unread(clients), ...fixedAssignments(clients), ...unread(facilities)];
}
