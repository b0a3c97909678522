import { spawn } from 'node:child_process';

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** Asks the system to open an address in the user's browser. If it cannot, they have the address. */
export function showInBrowser(address: string): void {
  const [opener = 'xdg-open', ...words] = OPENERS[process.platform] ?? [];
  spawn(opener, [...words, address], { stdio: 'ignore', detached: true })
    .on('error', () => process.stderr.write('No browser could be started from here.\n'))
    .unref();
}
