import type { FileFormat } from '../../details/files.ts';
import { warningWith } from '../../errors.ts';
import type { ReadOptions } from '../types.ts';
import type { Reading } from './grid.ts';

const FORMAT_NAMES: Record<FileFormat, string> = {
  workbook: 'a workbook',
  delimited: 'delimited text',
  json: 'JSON',
  shapefile: 'a shapefile',
  kml: 'KML',
  table: 'a table that no routing service wrote',
};

export function noteUnused(
  { options, warnings }: Reading,
  names: (keyof ReadOptions)[],
  format: FileFormat,
): void {
  for (const option of names.filter((each) => options[each] !== undefined)) {
    const message = `The ${option} option does not apply to ${FORMAT_NAMES[format]}.`;
    warnings.push(
      warningWith('UNUSED_OPTION', message, { reason: 'unusedOption', option, format }),
    );
  }
}
