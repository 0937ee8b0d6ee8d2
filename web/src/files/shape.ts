/** Checks on parsed JSON. Each throws an error that names the field, the rule and the value. */
export type Check = (value: unknown, path: string) => void;

function rule(wanted: string, holds: (value: unknown) => boolean): Check {
  return (value, path) => {
    if (holds(value)) return;
    const found = value === undefined ? 'missing' : JSON.stringify(value).slice(0, 40);
    throw new Error(`${path} must be ${wanted}, but is ${found}.`);
  };
}

export const text = rule('text', (value) => typeof value === 'string');
export const id = rule('text or a number', (value) => ['string', 'number'].includes(typeof value));
export const number = rule('a number', Number.isFinite);
export const amount = rule(
  'a number from 0',
  (value) => Number.isFinite(value) && Number(value) >= 0,
);
export const count = rule(
  'a whole number',
  (value) => Number.isInteger(value) && Number(value) >= 0,
);
export const list = rule('a list', Array.isArray);
export const object = rule(
  'an object',
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
);

export const oneOf = (options: readonly unknown[]): Check =>
  rule(`one of ${options.join(', ')}`, (value) => options.includes(value));

export function orNull(check: Check): Check {
  return (value, path) => value === null || check(value, path);
}

export function allOptional(fields: Record<string, Check>): Record<string, Check> {
  return Object.fromEntries(
    Object.entries(fields).map(([name, check]): [string, Check] => [
      name,
      (value, path) => value === undefined || check(value, path),
    ]),
  );
}

export function listOf(check: Check): Check {
  return (value, path) => {
    list(value, path);
    (value as unknown[]).forEach((item, index) => check(item, `${path}[${index}]`));
  };
}

export function byIndex(check: Check): Check {
  return (value, path) => {
    object(value, path);
    for (const [index, item] of Object.entries(value as object)) {
      if (!/^(0|[1-9]\d*)$/.test(index))
        throw new Error(`${path} has a key that is no index: ${index}.`);
      check(item, `${path}[${index}]`);
    }
  };
}

export function record(fields: Record<string, Check>): Check {
  return (value, path) => {
    object(value, path);
    const given = value as Record<string, unknown>;
    const pathTo = (name: string): string => (path ? `${path}.${name}` : name);
    const unknown = Object.keys(given).find((name) => !Object.hasOwn(fields, name));
    if (unknown !== undefined) throw new Error(`${pathTo(unknown)} is not a known field.`);
    for (const [name, check] of Object.entries(fields)) check(given[name], pathTo(name));
  };
}
