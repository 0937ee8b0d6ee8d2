// Why an argument is refused or doubted. docs/api.md lists these reasons.
import type { Algorithm, Id, Objective } from '../types.ts';
import type { Expected, FieldAt, Given, NoData } from './common.ts';

export interface InputErrors {
  badValue: FieldAt & { given: Given; expected: Expected };
  badMatrixCell: FieldAt & { given: Given; expected: Expected; client: number; facility: number };
  unknownField: FieldAt & { nearest?: string };
  misplacedField: FieldAt & { belongsIn: 'problem' | 'options' };
  conflictingFields: FieldAt & { otherPath: string };
  emptyList: FieldAt;
  wrongLength: FieldAt & { length: number; needed: number; transposed?: boolean };
  noCoordinates: FieldAt;
  duplicateId: FieldAt & { id: Id; firstIndex: number };
  unknownId: FieldAt & { given: Given };
  unknownNode: FieldAt & { node: Id };
  noNodeToStandAt: FieldAt;
  conflictingLinks: FieldAt & { otherPath: string; distances: (number | null)[] };
  tooManyModules: FieldAt & { moduleSize: number; totalDemand: number; limit: number };
  minAboveMax: FieldAt & { minFacilities: number; maxFacilities: number };
  minLoadAboveCapacity: FieldAt & { minLoad: number; capacity: number; otherPath: string };
  groupsOverlap: FieldAt & { id: Id; otherPath: string };
  repeatedFacility: FieldAt & { facility: number };
  forbiddenOpen: FieldAt & { facility: number; id: Id };
  requiredClosed: FieldAt & { facility: number; id: Id };
  planMismatch: FieldAt;
  notJson: FieldAt & { found: string };
  nestedTooDeeply: FieldAt & { limit: number };
  overLimit: FieldAt & { size: number; limit: number };
  noMemoryForCopy: FieldAt;
  unsupportedCombination: FieldAt & { otherPath: string };
  unsupportedByAlgorithm: FieldAt & { algorithm: Algorithm };
}

type Property = { list: 'clients' | 'facilities'; property: string };

export interface InputWarnings {
  noOpeningCost: NoData;
  unlimitedSites: { objective: Objective };
  freeModules: { count: number; ids: Id[] };
  misnamedProperty: Property & { field: string };
  misplacedProperty: Property & { belongsIn: 'problem' | 'facilities' };
  fixedAssignment: Property;
  farFromNetwork: { list: Property['list']; count: number; ids: Id[]; km: number[] };
}
