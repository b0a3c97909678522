// Writes the JSON Schema for editors, and the reference in docs/study-format.md, from the study's schema.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SCHEMA_FILE } from '../main/import/study-folder.ts';
import { packageFolder, resourcesFolder } from '../main/paths.ts';
import { writeFormatted } from './generated-docs.ts';
import { REFERENCE_HEADING, studyJsonSchema, studyReference } from './study-reference.ts';

const page = join(packageFolder, 'docs', 'study-format.md');
const [guide] = readFileSync(page, 'utf8').split(REFERENCE_HEADING);
await writeFormatted(page, guide + studyReference());
await writeFormatted(join(resourcesFolder, SCHEMA_FILE), JSON.stringify(studyJsonSchema()));
