import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { packageFolder } from '../../main/paths.ts';

/** Makes this Node pass for one that is too old. The launcher does not hand the flag on. */
const AS_OLD_NODE = [
  '--import',
  "data:text/javascript,Object.defineProperty(process.versions,'napi',{value:'9'})",
];

/** The real launcher, in a package whose program is `program`. Returns Node's arguments. */
function install(program?: string, { withNode = true } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'rorqual launcher '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const part of ['out/main', 'node_modules/node/bin'])
    mkdirSync(join(folder, part), { recursive: true });
  cpSync(join(packageFolder, 'bin'), join(folder, 'bin'), { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  if (program) writeFileSync(join(folder, 'out/main/cli.cjs'), program);
  if (withNode) symlinkSync(process.execPath, join(folder, 'node_modules/node/bin/node'));
  return [...AS_OLD_NODE, join(folder, 'bin/rorqual.js')];
}

const run = (words, input?) => spawnSync(process.execPath, words, { encoding: 'utf8', input });

/** Starts the launcher as a shell does, leading a process group, and waits for the program to be up. */
async function start(program) {
  const words = install(
    `${program}; setTimeout(() => console.log('survived'), 20_000); console.error('up');`,
  );
  const launcher = spawn(process.execPath, words, { detached: true });
  await once(launcher.stderr, 'data');
  return { launcher, output: text(launcher.stdout), exit: once(launcher, 'exit') };
}

describe.skipIf(process.platform === 'win32')('on a Node that is too old, the launcher', () => {
  test('passes on arguments, input, both outputs and the exit code', () => {
    const words = install(`
      console.log(process.versions.napi >= 10, process.argv.slice(2).join('|'), require('fs').readFileSync(0, 'utf8'));
      console.error('a message');
      process.exitCode = 2;`);
    expect(run([...words, 'run', 'two words', '--version'], 'typed')).toMatchObject({
      stdout: 'true run|two words|--version typed\n',
      stderr: 'a message\n',
      status: 2,
    });
  });

  test.each([
    ['its process group, as Ctrl-C is', -1],
    ['it alone', 1],
  ])('delivers exactly once a SIGINT sent to %s', async (_whom, sign) => {
    const { launcher, output, exit } = await start(
      "process.on('SIGINT', () => { console.log('interrupted'); setTimeout(() => process.exit(130), 300); })",
    );
    process.kill(sign * launcher.pid, 'SIGINT');
    expect([await output, await exit]).toEqual(['interrupted\n', [130, null]]);
  });

  test.each(['SIGTERM', 'SIGKILL'])('ends by %s and leaves no orphan', async (signal) => {
    const { launcher, output, exit } = await start('');
    launcher.kill(signal);
    // The output ends only when the program, which shares it, has gone too.
    expect([await output, await exit]).toEqual(['', [null, signal]]);
  });

  test('says what to do if its own Node was not installed', () => {
    const { status, stdout, stderr } = run(install("console.log('ran')", { withNode: false }));
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/needs Node 22\.14 or later.*--ignore-scripts=false/s);
  });

  test('says what to do if nothing was built', () => {
    expect(run(install())).toMatchObject({ status: 1, stderr: expect.stringContaining('npm run build') });
  });
});
