import { z } from 'zod';

const title = z.string().max(500);

/** Extensions have no dot. */
const filter = z.strictObject({ name: title, extensions: z.array(z.string().max(20)).max(20) });

export const folderRequestSchema = z.strictObject({ title });
export const openRequestSchema = z.strictObject({ title, filter: filter.optional() });

/** `name` is the suggested file name, or a whole path to start from. */
export const saveRequestSchema = openRequestSchema.extend({ name: z.string().min(1).max(4096) });

export type FolderRequest = z.output<typeof folderRequestSchema>;
export type OpenRequest = z.output<typeof openRequestSchema>;
export type SaveRequest = z.output<typeof saveRequestSchema>;
