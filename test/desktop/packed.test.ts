import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { packageFolder } from '../../main/paths.ts';
import { runFinished, showScreen } from '../e2e/harness.ts';
import { executablePath, launch } from './support.ts';

// On macOS electron-builder wants a whole application bundle to start from, and would try to sign it.
describe.skipIf(process.platform === 'darwin')('the packed application', () => {
  // Outside the checkout, nothing that was left out of the package can be found by accident.
  let output;
  let resources;
  let app;

  beforeAll(async () => {
    output = mkdtempSync(join(tmpdir(), 'rorqual-packed-'));
    const builder = createRequire(import.meta.url).resolve('electron-builder/cli.js');
    const words = ['--config', 'packaging/electron-builder.yaml', '--dir', '--publish', 'never'];
    const settings = [`-c.directories.output=${output}`, `-c.electronDist=${dirname(executablePath)}`];
    const env = { ...process.env, NO_UPDATE_NOTIFIER: '1' };
    execFileSync(process.execPath, [builder, ...words, ...settings], { cwd: packageFolder, env });
    resources = join(
      output,
      readdirSync(output).find((name) => name.endsWith('-unpacked')),
      'resources',
    );
    app = await launch(join(resources, 'app.asar'));
  });

  afterAll(async () => {
    await app?.close();
    rmSync(output, { recursive: true, force: true });
  });

  test('has its worker and SQLite unpacked, and no second Node', () => {
    const isUnpacked = (path) => existsSync(join(resources, 'app.asar.unpacked', path));
    expect(isUnpacked('out/main/worker.cjs')).toBe(true);
    expect(isUnpacked(`node_modules/better-sqlite3/prebuilds/${process.platform}-${process.arch}.node`)).toBe(
      true,
    );
    expect(isUnpacked('node_modules/node')).toBe(false);
  });

  test('runs a trial from its asar, and writes the report', async () => {
    const choice = { trials: ['Br1-1'], scenarios: ['1_20'], procedures: ['V1'], replicates: 2 };
    await showScreen(app.page, 'Progress');
    const { run } = await app.call('run.start', { study: { source: 'brydes' }, ...choice });
    await runFinished(app.page);
    const [{ stored, wanted }] = (await app.call('archive.state')).runs;
    expect([stored, stored > 0]).toEqual([wanted, true]);

    // Its figures need the rasteriser and the font, which are read as files.
    const path = join(app.folder, 'report.docx');
    await app.call('export.report', { run, format: 'docx', path });
    const parts = unzipSync(readFileSync(path));
    expect(strFromU8(parts['word/document.xml'])).toContain('Br1-1');
    expect(Object.keys(parts).some((name) => name.endsWith('.png'))).toBe(true);
    expect(app.faults).toEqual([]);
  });

  test('copies a built-in study out of the package', async () => {
    const folder = join(app.folder, 'mine');
    await app.call('study.create', { folder, from: 'brydes' });
    expect(readdirSync(folder)).toContain('catches.csv');
  });
});
