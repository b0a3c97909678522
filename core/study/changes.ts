import { z } from 'zod';
import { InputError, unknownName } from '../errors.ts';
import type { Changes } from './schema/common.ts';
import { type Settings, settingsSchema } from './schema/study.ts';

type Tree = Record<string, unknown>;

const isTree = (value: unknown): value is Tree => typeof value === 'object' && value !== null;

/** The schemas that a value may have to meet, without their defaults, unions and transforms. */
function alternatives(schema: z.core.$ZodType): z.core.$ZodType[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) {
    return alternatives(schema.unwrap());
  }
  return schema instanceof z.ZodUnion ? schema.options.flatMap(alternatives) : [schema];
}

/** Refuses a path that the schema has no place for, offering the nearest key. */
function checkPath(root: z.ZodType, path: string): void {
  let schemas = alternatives(root);
  for (const key of path.split('.')) {
    const children = schemas.flatMap((schema): z.core.$ZodType[] => {
      if (key === '' || key in Object.prototype) return [];
      if (schema instanceof z.ZodObject) return key in schema.shape ? [schema.shape[key]] : [];
      if (schema instanceof z.ZodRecord) return [schema.valueType];
      if (schema instanceof z.ZodArray && /^\d{1,4}$/.test(key)) return [schema.element];
      return schema instanceof z.ZodTuple && /^\d$/.test(key) ? schema.def.items.slice(+key, +key + 1) : [];
    });
    if (children.length === 0) {
      const keys = schemas.flatMap((schema) =>
        schema instanceof z.ZodObject ? Object.keys(schema.shape) : [],
      );
      throw new InputError(`${path}: ${unknownName('setting', key, keys)}`);
    }
    schemas = children.flatMap(alternatives);
  }
}

/** A copy of `tree` with one value replaced, sharing every branch that is not on the way to it. */
function replace(tree: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (value === null && !isTree(tree)) return tree;
  const branch = isTree(tree) ? tree : {};
  const child = rest.length > 0 ? replace(branch[key], rest, value) : value;
  const removed = child === null || child === undefined;
  if (Array.isArray(branch)) return removed ? branch.toSpliced(+key, 1) : branch.toSpliced(+key, 1, child);
  return Object.fromEntries(
    Object.entries({ ...branch, [key]: child }).filter(([name]) => !removed || name !== key),
  );
}

/** Makes changes, in order, to anything that has a schema, and checks the result against it. */
export function changeChecked<Value>(schema: z.ZodType<Value>, original: Value, changes: Changes[]): Value {
  let changed: unknown = original;
  for (const [path, value] of changes.flatMap((set) => Object.entries(set))) {
    checkPath(schema, path);
    changed = replace(changed, path.split('.'), value);
  }
  const result = schema.safeParse(changed, { reportInput: true });
  if (result.success) return result.data;
  throw new InputError(
    result.error.issues.map(({ path, message, input }) => {
      const given = input === undefined || isTree(input) ? '' : ` cannot be ${JSON.stringify(input)}`;
      return { message: `${path.join('.')}${given}: ${message}` };
    }),
  );
}

export function applyChanges({ model, future, evaluation }: Settings, changes: Changes[]): Settings {
  return changeChecked(settingsSchema, { model, future, evaluation }, changes);
}
