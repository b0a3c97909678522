import { z } from 'zod';

/** YAML reads an area called 2 as a number; names are always text. */
export const name = z.union([z.string().min(1).max(200), z.number()]).transform(String);
export const year = z.int().min(-10_000).max(10_000);
export const yearRange = z
  .tuple([year, year])
  .refine(([first, last]) => first <= last, 'The first year must not come after the last');
export const month = z.int().min(1).max(12);
export const monthRange = z
  .tuple([month, month])
  .refine(([first, last]) => first <= last, 'The first month must not come after the last');
export const positive = z.number().positive();
export const nonNegative = z.number().min(0);
export const fraction = z.number().min(0).max(1);
export const component = z.enum(['one-plus', 'mature']);
export const expression = z.union([z.string().min(1), nonNegative]);

/** Keeps the rows whose cell in each named column is one of the values, or is empty. */
export const rowFilter = z.record(z.string(), z.union([name, z.array(name)]));

const tableSource = z.union([
  z.string().min(1),
  z.strictObject({ file: z.string().min(1), where: rowFilter.default({}) }),
]);

/** One file, or several: a later file's rows replace earlier rows with the same key. */
export const tableReference = z.union([tableSource, z.array(tableSource).min(1)]);

/** New values by dotted path, such as `model.biology.msyr`. Null removes a setting. */
export const changes = z.record(z.string(), z.unknown());

export type Component = z.output<typeof component>;
export type RowFilter = z.output<typeof rowFilter>;
export type TableReference = z.output<typeof tableReference>;
export type Changes = z.output<typeof changes>;
