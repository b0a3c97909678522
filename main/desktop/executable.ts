import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { packageFolder } from '../paths.ts';

const FIRST_BYTES_MILLISECONDS = 5000;

function electronFolder(): string {
  try {
    return dirname(createRequire(join(packageFolder, 'package.json')).resolve('electron/package.json'));
  } catch {
    throw new Error('it is not installed with this copy of Rorqual');
  }
}

/** Importing the package would give this too, but only after a download with no time limit. */
function installedExecutable(folder: string): string | undefined {
  const record = join(folder, 'path.txt');
  const executable = existsSync(record) && join(folder, 'dist', readFileSync(record, 'utf8'));
  return executable && existsSync(executable) ? executable : undefined;
}

function holdsAFile(folder: string): boolean {
  return readdirSync(folder, { withFileTypes: true }).some((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? holdsAFile(path) : Boolean(statSync(path, { throwIfNoEntry: false })?.size);
  });
}

/** Runs Electron's own installer, and gives up soon on a network that swallows requests. */
async function download(folder: string): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'rorqual-'));
  const installer = spawn(process.execPath, [join(folder, 'install.js')], {
    env: { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch },
    stdio: 'ignore',
  });
  const watchdog = setTimeout(() => {
    const isUnpacking = existsSync(join(folder, 'dist'));
    if (!isUnpacking && !holdsAFile(scratch)) installer.kill();
  }, FIRST_BYTES_MILLISECONDS);
  try {
    await once(installer, 'exit');
  } finally {
    clearTimeout(watchdog);
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Electron's executable. npm does not install it: it is fetched once, at the first start with a network. */
export async function findElectron(say: (message: string) => void): Promise<string> {
  const chosen = process.env['ELECTRON_EXEC_PATH'];
  if (chosen) return chosen;
  const folder = electronFolder();
  if (!installedExecutable(folder)) {
    say('Fetching Electron, which is needed once only. "rorqual serve" starts without it.');
    await download(folder);
  }
  const executable = installedExecutable(folder);
  if (!executable) throw new Error('it has not been downloaded yet, and could not be just now');
  return executable;
}
