/** Follows dotted paths, such as model.biology.msyr, through a schema. */
import { z } from 'zod';

export type Schema = z.core.$ZodType;

/** The schemas that a value may have to meet, without their defaults, unions and transforms. */
function alternatives(schema: Schema): Schema[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) {
    return alternatives(schema.unwrap());
  }
  return schema instanceof z.ZodUnion ? schema.options.flatMap(alternatives) : [schema];
}

function childOf(schema: Schema, key: string): Schema[] {
  if (key === '' || key in Object.prototype) return [];
  if (schema instanceof z.ZodObject) return key in schema.shape ? [schema.shape[key]] : [];
  if (schema instanceof z.ZodRecord) return [schema.valueType];
  if (schema instanceof z.ZodArray && /^\d{1,4}$/.test(key)) return [schema.element];
  return schema instanceof z.ZodTuple && /^\d$/.test(key) ? schema.def.items.slice(+key, +key + 1) : [];
}

/** Every form that the value at a path may take. There is none if the schema has no such place. */
export function schemasAt(root: Schema, path: readonly PropertyKey[]): Schema[] {
  return path.reduce<Schema[]>(
    (schemas, key) => schemas.flatMap((schema) => childOf(schema, String(key))).flatMap(alternatives),
    alternatives(root),
  );
}

export function keysAt(root: Schema, path: readonly PropertyKey[]): string[] {
  const keys = schemasAt(root, path).flatMap((schema) =>
    schema instanceof z.ZodObject ? Object.keys(schema.shape) : [],
  );
  return [...new Set(keys)];
}

/** Whether the keys under a path are names of the user's own. */
export function isMapAt(root: Schema, path: readonly PropertyKey[]): boolean {
  return schemasAt(root, path).some((schema) => schema instanceof z.ZodRecord);
}

/** The paths that lead through fixed keys alone, shortest first. */
export function fixedPaths(root: Schema): string[][] {
  const paths: string[][] = [[]];
  for (const path of paths) paths.push(...keysAt(root, path).map((key) => [...path, key]));
  return paths.slice(1);
}
