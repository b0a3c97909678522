/*
 * Compiles the AssemblyScript kernels and writes each as a TypeScript module of bytes, so that the core can
 * load it without reading a file. Given folders as arguments, it compiles only their kernels.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';

const FOLDERS = ['core/management/cla', 'core/population'];
const OPTIONS = [
  '-O3',
  '--noAssert',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--use',
  'abort=',
  '--disableWarning',
  '112',
];

async function compile(folder: string): Promise<void> {
  let binary: Uint8Array | undefined;
  const { error } = await asc.main(
    ['kernel/index.ts', '--baseDir', folder, '--outFile', 'kernel.wasm', ...OPTIONS],
    {
      stderr: process.stderr,
      writeFile(_name, contents) {
        if (contents instanceof Uint8Array) binary = contents;
      },
    },
  );
  if (error || !binary) throw error ?? new Error('The compiler wrote no module.');
  writeFileSync(
    join(folder, 'kernel.generated.ts'),
    `// Written by \`npm run build:wasm\` from kernel/.\nexport const KERNEL_BYTES = new Uint8Array([${binary.join(',')}]);\n`,
  );
}

const named = process.argv.slice(2);
for (const folder of named.length > 0 ? named : FOLDERS)
  await compile(join(import.meta.dirname, '..', folder));
