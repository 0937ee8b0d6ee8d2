// The `details` of errors and warnings. To add a reason, give it a line in one of the tables of this
// folder and raise it with `errorWith` or `warningWith`. The tests then ask for a case that provokes
// it (details.test.js) and for a row in the manual.
import type { ByReason, NoData } from './common.ts';
import type { FileErrors, FileWarnings } from './files.ts';
import type { InputErrors, InputWarnings } from './input.ts';
import type { RoadErrors, RoadWarnings } from './roads.ts';
import type { SolvingErrors, SolvingWarnings } from './solving.ts';
import type { TableErrors, TableWarnings } from './tables.ts';

export type { Expected, FieldAt, Given, NumberRange } from './common.ts';
export type { NetworkPart, NetworkParts } from './solving.ts';
export type { CellAt, IdAt, RowAt } from './tables.ts';

/** The `details` of an error: plain data, told apart by `reason`. Releases may add reasons. */
export type ErrorReason = ByReason<
  InputErrors & SolvingErrors & FileErrors & TableErrors & RoadErrors & { unspecified: NoData }
> & {
  /** From a reader of tables: a doubt about the encoding, which may be the real cause. */
  encodingDoubt?: WarningReason;
};

/** The `details` of a warning: plain data, told apart by `reason`. Releases may add reasons. */
export type WarningReason = ByReason<
  InputWarnings & SolvingWarnings & FileWarnings & TableWarnings & RoadWarnings
>;
