// Writes the JSON Schema for editors, and the reference in docs/study-format.md, from the study's schema.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { SCHEMA_FILE } from '../main/import/study-folder.ts';
import { packageFolder, resourcesFolder } from '../main/paths.ts';
import { REFERENCE_HEADING, studyJsonSchema, studyReference } from './study-reference.ts';

async function write(path: string, text: string): Promise<void> {
  writeFileSync(path, await format(text, { ...(await resolveConfig(path)), filepath: path }));
}

const page = join(packageFolder, 'docs', 'study-format.md');
const [guide] = readFileSync(page, 'utf8').split(REFERENCE_HEADING);
await write(page, guide + studyReference());
await write(join(resourcesFolder, SCHEMA_FILE), JSON.stringify(studyJsonSchema()));
