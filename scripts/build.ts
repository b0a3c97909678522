import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build as buildApplication } from 'electron-vite';
import { build, type BuildEnvironmentOptions } from 'vite';
import { forNode, outFolder } from './bundle-options.ts';

async function bundle(options: BuildEnvironmentOptions): Promise<void> {
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    ssr: { noExternal: true },
    build: { ...options, ssr: true },
  });
}

await buildApplication({ logLevel: 'warn' });
// The worker is one file that shares no chunk: CommonJS reaches across chunks through getters, which
// would stand in the engine's inner loops.
await bundle({ ...forNode({ worker: 'main/pool/worker.ts' }, 'main'), emptyOutDir: false });
await bundle(forNode({ index: 'main/library.ts' }, 'library', 'es'));

const compiler = fileURLToPath(import.meta.resolve('typescript/bin/tsc'));
execFileSync(
  process.execPath,
  [compiler, '-p', 'tsconfig.library.json', '--outDir', outFolder('library/types')],
  { stdio: 'inherit' },
);
