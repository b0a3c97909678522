import { existsSync } from 'node:fs';
import { mkdir, readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError, messageOf } from '../../core/errors.ts';

export interface Entry {
  name: string;
  path: string;
  isFolder: boolean;
}

export interface Listing {
  path: string;
  /** Undefined at the root. */
  parent?: string;
  /** Folders first, and nothing hidden. */
  entries: Entry[];
  /** Folders worth one click. */
  places: Entry[];
}

/** What stands at a path that the user typed. */
export interface Location {
  path: string;
  name: string;
  folder: string;
  /** `new` is nothing yet, in a folder that exists. */
  kind: 'file' | 'folder' | 'new' | 'nowhere';
}

async function kindAt(path: string): Promise<'file' | 'folder' | undefined> {
  const status = await stat(path).catch(() => undefined);
  return status && (status.isDirectory() ? 'folder' : 'file');
}

function places(): Entry[] {
  const home = homedir();
  const usual = ['Desktop', 'Documents', 'Downloads'].map((name) => ({ name, path: join(home, name) }));
  return [{ name: 'Working folder', path: process.cwd() }, { name: 'Home', path: home }, ...usual]
    .filter(({ path }) => existsSync(path))
    .map((place) => ({ ...place, isFolder: true }));
}

export async function listFolder(folder: string): Promise<Listing> {
  const path = resolve(folder);
  const found = await readdir(path, { withFileTypes: true }).catch((error: unknown) => {
    throw new InputError({ file: path, message: `The folder cannot be read: ${messageOf(error)}` });
  });
  const entries = await Promise.all(
    found
      .filter(({ name }) => !name.startsWith('.'))
      .map(async (entry) => {
        const inside = join(path, entry.name);
        const isFolder = entry.isSymbolicLink() ? (await kindAt(inside)) === 'folder' : entry.isDirectory();
        return { name: entry.name, path: inside, isFolder };
      }),
  );
  const { compare } = new Intl.Collator('en', { numeric: true });
  entries.sort(
    (first, second) => Number(second.isFolder) - Number(first.isFolder) || compare(first.name, second.name),
  );
  return { path, parent: dirname(path) === path ? undefined : dirname(path), entries, places: places() };
}

/** `typed` is a name in the folder, or a path, which may start with `~`. */
export async function locate(folder: string, typed: string): Promise<Location> {
  const path = resolve(folder, typed.replace(/^~(?=$|[\\/])/, homedir));
  const kind = (await kindAt(path)) ?? ((await kindAt(dirname(path))) === 'folder' ? 'new' : 'nowhere');
  return { path, name: basename(path), folder: dirname(path), kind };
}

export async function createFolder(path: string): Promise<void> {
  await mkdir(path).catch((error: unknown) => {
    throw new InputError({ file: path, message: `The folder cannot be made: ${messageOf(error)}` });
  });
}
