import { resolve } from 'node:path';
import type { BuildEnvironmentOptions } from 'vite';

/** RORQUAL_OUT names another folder beside package.json, for a build that leaves out/ alone. */
export function outFolder(part = '.'): string {
  return resolve(process.env['RORQUAL_OUT'] ?? 'out', part);
}

/**
 * Everything is bundled but better-sqlite3 and Piscina, which load files of their own. Chunks stay
 * beside their entries, where main/paths.ts expects to find itself.
 */
export function forNode(
  input: Record<string, string>,
  part: string,
  format: 'cjs' | 'es' = 'cjs',
): BuildEnvironmentOptions {
  const extension = format === 'cjs' ? 'cjs' : 'js';
  return {
    outDir: outFolder(part),
    target: 'node18',
    rolldownOptions: {
      input,
      external: ['better-sqlite3', 'piscina'],
      output: {
        format,
        entryFileNames: `[name].${extension}`,
        chunkFileNames: `[name]-[hash].${extension}`,
      },
    },
  };
}
