import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { parse as parseCsv } from 'csv-parse/sync';
import { parse, stringify } from 'devalue';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { packageFolder } from '../../main/paths.ts';

const scratch = mkdtempSync(join(tmpdir(), 'rorqual-install-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }), 120_000);

/** A user's shell: the system's own Node, and nothing that `npm run` has set for this checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|command|config_(local_prefix|allow))/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  RORQUAL_HOME: join(scratch, 'state'),
};

const run = async (cwd, program, ...words) =>
  (await promisify(execFile)(program, words, { cwd, env })).stdout;

async function pack() {
  await run(packageFolder, 'npm', 'pack', '--pack-destination', scratch);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  );
}

const systemNode = (await run(scratch, 'node', '--version')).trim();

describe.each([
  ['npm pack', pack],
  ['a git URL', () => `git+${pathToFileURL(packageFolder)}`],
])(`installed from %s on Node ${systemNode}`, (name, source) => {
  const folder = join(scratch, name);
  const command = join(folder, 'node_modules', '.bin', 'rorqual');

  beforeAll(async () => {
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', await source());
  });

  test('rorqual run brydes classes every trial that has its data', async () => {
    const csv = await run(
      folder,
      command,
      ...'run brydes --replicates 1 --table classes --format csv'.split(' '),
    );
    const classes = parseCsv(csv, { columns: true, bom: true }).filter(({ stock }) => stock === 'all');
    expect(classes.map((row) => row.class).join('')).toMatch(/^[ABU]{192}$/);
  });

  test('rorqual serve shows that archive, and stops when asked', async () => {
    const server = spawn(command, ['serve', 'brydes.rorqual'], { cwd: folder, env });
    onTestFinished(() => void server.kill());
    const address = String(await once(server.stdout, 'data')).trim();

    const [, script] = /<script[^>]* src="(.*?)"/.exec(await (await fetch(address)).text());
    expect((await fetch(new URL(script, address))).status).toBe(200);
    const reply = await fetch(`${address}call`, {
      method: 'POST',
      body: stringify({ name: 'archive.state' }),
    });
    expect(parse(await reply.text()).value.runs).toMatchObject([{ study: 'brydes', replicates: 1 }]);

    server.kill('SIGINT');
    expect(await once(server, 'exit')).toEqual([0, null]);
  });

  test("the manual's use of the library type-checks and runs", async () => {
    const manual = readFileSync(join(packageFolder, 'docs', 'procedures.md'), 'utf8');
    const [, example] = /## The library.*?```js\n(.*?)```/s.exec(manual);
    const misuse =
      '// @ts-expect-error Types that had decayed to `any` would allow this.\nvoid study.definition.absent;\n';
    writeFileSync(join(folder, 'example.js'), example + misuse);

    const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
    await run(
      folder,
      'node',
      compiler,
      ...'--noEmit --strict --checkJs --module nodenext example.js'.split(' '),
    );
    expect(await run(folder, 'node', 'example.js')).toMatch(/median: 0\.\d+,.*replicates: 20/s);
  });
});
