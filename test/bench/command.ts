import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { packageFolder } from '../../main/paths.ts';
import { secondsFor, WORKERS } from './measurement.ts';

export const scratchFolder = mkdtempSync(join(tmpdir(), 'rorqual-bench-'));
process.on('exit', () => rmSync(scratchFolder, { recursive: true, force: true }));

const program = join(packageFolder, 'bin', 'rorqual.js');

export interface Timing {
  seconds: number;
  peakMegabytes: number;
}

export interface TimedRun extends Timing {
  archive: string;
  archiveMegabytes: number;
}

/** Times the built command as a whole process, from its start to its exit. */
export function timeCommand(...args: string[]): Timing {
  const reporter = join(import.meta.dirname, 'peak-memory.cjs');
  let peakKilobytes = NaN;
  const seconds = secondsFor(() => {
    const { status, stderr, output } = spawnSync(
      process.execPath,
      ['--require', reporter, program, ...args],
      {
        cwd: scratchFolder,
        stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
        encoding: 'utf8',
      },
    );
    if (status !== 0) throw new Error(`rorqual ${args.join(' ')} failed:\n${stderr}`);
    peakKilobytes = Number(output[3]);
  });
  return { seconds, peakMegabytes: (peakKilobytes * 1024) / 1e6 };
}

const runs = new Map<string, TimedRun>();

/** Times `run` or `condition` from an empty archive. Sections that ask for the same one share it. */
export function timeFromEmpty(args: string[], workers = WORKERS): TimedRun {
  const key = [...args, workers].join(' ');
  let run = runs.get(key);
  if (!run) {
    const archive = join(scratchFolder, `${runs.size}.rorqual`);
    const timing = timeCommand(...args, '--workers', String(workers), '--archive', archive);
    runs.set(key, (run = { ...timing, archive, archiveMegabytes: statSync(archive).size / 1e6 }));
  }
  return run;
}

/** The seconds that two separate processes take over the same run at once, each on one worker. */
export async function timeSideBySide(args: string[]): Promise<number> {
  const cwd = mkdtempSync(join(scratchFolder, 'pair-'));
  const start = performance.now();
  await Promise.all(
    ['a.rorqual', 'b.rorqual'].map((archive) =>
      promisify(execFile)(process.execPath, [program, ...args, '--workers', '1', '--archive', archive], {
        cwd,
      }),
    ),
  );
  return (performance.now() - start) / 1000;
}
