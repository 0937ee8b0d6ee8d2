import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect } from 'vitest';
import { ROOT } from '../../scripts/paths.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

/** The reasons that these files of bindings/details declare, sorted. */
export function declaredReasons(...files) {
  const tables = files
    .map((file) => ts.createSourceFile(file, read(`bindings/details/${file}`), 'Latest'))
    .flatMap(({ statements }) => statements.filter(ts.isInterfaceDeclaration))
    .filter(({ name }) => /(Errors|Warnings)$/.test(name.text));
  return tables.flatMap(({ members }) => members.map(({ name }) => name.text)).sort();
}

/** Those of them that have no row in a table of the page. */
export const undocumented = (reasons, page) =>
  reasons.filter((reason) => !new RegExp(`^\\|[^\\n]*\`${reason}\``, 'm').test(read(page)));

/** Checks that an error or a warning has details that JSON leaves as they are, and returns them. */
export function detailsOf({ details }) {
  expect(details.reason).toMatch(/^(?!unspecified$)[a-z][A-Za-z\d]+$/);
  expect(JSON.parse(JSON.stringify(details))).toStrictEqual(details);
  return details;
}
