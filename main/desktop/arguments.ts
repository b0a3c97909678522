import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * The file that a start was asked to open. Run by a bare Electron, the application's own folder comes
 * first. Linux's file managers may give a URL.
 */
export function pathToOpen(words: string[], isBareElectron: boolean): string | undefined {
  const word = words.slice(1).filter((candidate) => !candidate.startsWith('-'))[isBareElectron ? 1 : 0];
  if (word === undefined) return undefined;
  return word.startsWith('file:') ? fileURLToPath(word) : resolve(word);
}
