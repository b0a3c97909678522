import { existsSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { execFileSync } from 'node:child_process';
import { type Browser, chromium, type LaunchOptions } from 'playwright-core';

const CACHE = join(import.meta.dirname, '../../node_modules/.chromium');

/**
 * Unpacks the Linux build that @sparticuz/chromium carries, with the libraries and fonts that a bare
 * machine lacks. The package unpacks into the temporary folder and takes a half-written file for a
 * finished one, so it is given a folder of its own, which is moved into place once it is whole.
 */
function unpackChromium(): void {
  const folder = mkdtempSync(`${CACHE}-`);
  const entry = createRequire(import.meta.url).resolve('@sparticuz/chromium');
  // It unpacks the libraries only where it believes itself to be on Amazon Linux.
  const env = { ...process.env, TMPDIR: folder, AWS_EXECUTION_ENV: 'AWS_Lambda_nodejs22.x' };
  execFileSync(process.execPath, ['-e', 'require(process.argv[1]).executablePath()', entry], { env });
  writeFileSync(
    join(folder, 'fonts/fonts.conf'),
    `<fontconfig><dir>${CACHE}/fonts</dir><cachedir>${CACHE}/font-cache</cachedir></fontconfig>`,
  );
  try {
    renameSync(folder, CACHE);
  } catch (error) {
    rmSync(folder, { recursive: true });
    if (!existsSync(CACHE)) throw error;
  }
}

function bundledChromium(): LaunchOptions {
  if (process.platform !== 'linux')
    throw new Error('These tests need Chrome, Edge or Chromium. Install one, or name it in RORQUAL_BROWSER.');
  if (!existsSync(CACHE)) unpackChromium();
  return {
    executablePath: join(CACHE, 'chromium'),
    env: {
      // Chromium adds these as it starts, and adding a variable can crash a thread that is reading another.
      DBUS_SESSION_BUS_ADDRESS: 'disabled:',
      FC_FONTATIONS: '1',
      ...process.env,
      LD_LIBRARY_PATH: join(CACHE, 'al2023/lib'),
      FONTCONFIG_PATH: join(CACHE, 'fonts'),
    },
  };
}

function installedBrowsers(): LaunchOptions[] {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
    .filter(existsSync);
  return [
    { channel: 'chrome' },
    { channel: 'msedge' },
    ...onPath.map((executablePath) => ({ executablePath })),
  ];
}

/** An installed browser, or else the bundled one. RORQUAL_BROWSER names an executable, or `bundled`. */
export async function launchBrowser(): Promise<Browser> {
  const launch = (options: LaunchOptions) =>
    chromium.launch({ args: ['--disable-gpu'], ignoreDefaultArgs: ['--hide-scrollbars'], ...options });
  const named = process.env.RORQUAL_BROWSER;
  if (named) return launch(named === 'bundled' ? bundledChromium() : { executablePath: named });
  for (const options of installedBrowsers()) {
    const browser = await launch(options).catch(() => undefined);
    if (browser) return browser;
  }
  return launch(bundledChromium());
}
