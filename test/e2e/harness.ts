import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { AxeResults } from 'axe-core';
import type { Locator, Page } from 'playwright-core';
import { startServer } from '../../main/browser/server.ts';
import { createService, type Service } from '../../main/service/service.ts';
import { launchBrowser } from './browser.ts';

export const THEMES = ['light', 'dark'] as const;

export interface AppWindow {
  page: Page;
  /** The service behind the page, for setting a scene or checking what the archive holds. */
  service: Service;
  /** For the test's own files. It is removed on closing. */
  folder: string;
  /** Every error of the page, breach of its security policy, and request for anything but the server. */
  faults: string[];
  close(): Promise<void>;
}

/** The built renderer at a projector's size, on the real service, served as `rorqual serve` serves it. */
export async function openWindow(): Promise<AppWindow> {
  const folder = mkdtempSync(join(tmpdir(), 'rorqual-window-'));
  const service = createService({ stateFolder: join(folder, 'state') });
  const server = await startServer(service);
  const browser = await launchBrowser();
  const context = await browser.newContext({
    viewport: { width: 1280, height: 720 },
    reducedMotion: 'reduce',
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  context.setDefaultTimeout(90_000);
  const page = await context.newPage();

  const faults: string[] = [];
  const { origin } = new URL(server.address);
  context.on('request', (request) => {
    const url = new URL(request.url());
    if (url.protocol !== 'data:' && url.origin !== origin) faults.push(`A request left for ${url}`);
  });
  page.on('pageerror', (error) => faults.push(String(error.stack)));
  page.on('console', (message) => void (message.type() === 'error' && faults.push(message.text())));

  await page.goto(server.address);
  await settle(page);
  return {
    page,
    service,
    folder,
    faults,
    async close() {
      await browser.close();
      await server.close();
      await service.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Waits until the page has had every answer that it asked for, and has drawn them. */
export async function settle(page: Page): Promise<void> {
  await page.evaluate(async () => {
    for (let quietFrames = 0; quietFrames < 3;) {
      await new Promise(requestAnimationFrame);
      const isQuiet =
        document.querySelector('main') && !document.querySelector('[aria-busy=true], [data-fetching=true]');
      quietFrames = isQuiet ? quietFrames + 1 : 0;
    }
  });
}

export function button(scope: Page | Locator, name: string | RegExp): Locator {
  return scope.getByRole('button', { name, exact: true });
}

export async function showScreen(page: Page, name: string): Promise<void> {
  await button(page.getByRole('navigation'), name).click();
  await settle(page);
}

/** Waits on the Progress screen for the run to finish. */
export async function runFinished(page: Page): Promise<void> {
  const ending = page.getByRole('heading', { name: /^(Finished in|Stopped by a fault)/ });
  await ending.waitFor({ timeout: 170_000 });
  if (!(await ending.innerText()).startsWith('Finished'))
    throw new Error(await page.getByRole('alert').innerText());
  await settle(page);
}

/** Answers the dialog that asks for a file or a folder. */
export async function choosePath(page: Page, path: string): Promise<void> {
  const field = page.getByLabel('Name or path');
  await field.fill(path);
  await field.press('Enter');
  await field.waitFor({ state: 'detached' });
}

/** The text of each cell of a table's body, as far as it is drawn. */
export function readGrid(grid: Locator): Promise<string[][]> {
  return grid
    .locator('tbody tr[aria-rowindex]')
    .evaluateAll((rows) =>
      rows.map((row) => [...row.querySelectorAll('td:not(.tick)')].map((cell) => cell.textContent ?? '')),
    );
}

export async function setTheme(page: Page, colorScheme: (typeof THEMES)[number]): Promise<void> {
  await page.emulateMedia({ colorScheme });
  await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
}

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** A table's later rows and a plot's shapes repeat what is checked already, and would take most of the time. */
const REPEATS = ['tbody tr:nth-child(n + 9)', 'figure svg *'];

/** The serious and critical violations on the page as it stands. Only contrast can differ between the themes. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  await settle(page);
  if (await page.evaluate("typeof axe === 'undefined'")) await page.evaluate(AXE);
  const faults: string[] = [];
  for (const theme of THEMES.toReversed()) {
    await setTheme(page, theme);
    const options = { resultTypes: ['violations'], ...(theme === 'dark' && { runOnly: ['color-contrast'] }) };
    const violations = await page.evaluate<AxeResults['violations']>(
      `axe.run(${JSON.stringify({ exclude: REPEATS })}, ${JSON.stringify(options)}).then((found) => found.violations)`,
    );
    for (const { id, impact, nodes } of violations) {
      if (impact === 'serious' || impact === 'critical')
        faults.push(`${theme}, ${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`);
    }
  }
  return faults;
}

export async function everyTabsFaults(page: Page): Promise<string[]> {
  const tabs = await page.getByRole('tab').all();
  if (tabs.length === 0) return accessibilityFaults(page);
  const faults: string[] = [];
  for (const tab of tabs) {
    await tab.click();
    faults.push(...(await accessibilityFaults(page)));
  }
  return faults;
}

/** Ticks these rows of the table in view, and no others. The last becomes the current row. */
export async function tickOnly(page: Page, names: string[]): Promise<void> {
  await settle(page);
  const all = page.getByRole('checkbox', { name: 'Select all' });
  await all.check();
  await all.uncheck();
  for (const name of names) await page.getByRole('checkbox', { name: `Select ${name}`, exact: true }).check();
  await settle(page);
}
