import type { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import type { Findings } from '../../core/study/check/findings.ts';
import { parseLeniently } from '../../core/study/check/parse-leniently.ts';
import { isTree, type Locate } from '../../core/study/check/places.ts';
import { findTableUses } from '../../core/study/check/table-uses.ts';
import type { Changes } from '../../core/study/schema/common.ts';
import { layoutsSchema } from '../../core/study/schema/layouts.ts';
import { studySchema } from '../../core/study/schema/study.ts';
import type { Study, StudyTable } from '../../core/study/study.ts';
import { findInFolder } from './files.ts';
import { FILE_LIMITS } from './limits.ts';
import { LAYOUTS_FILE, STUDY_FILE, type StudyFolder } from './study-folder.ts';
import { formatOfFile, missingFile, readSuppliedTables, sourceInFolder } from './study-tables.ts';
import { readTable } from './table/read-table.ts';
import { splitSheet } from './table/source.ts';
import { readYamlFile, type YamlFile } from './yaml-file.ts';

export interface StudyOptions {
  /** A run's own changes, which may name further tables of the folder. */
  changes?: Changes;
  /** Files from elsewhere that supply or replace tables: their paths, by the table's file name. */
  data?: Record<string, string>;
}

export interface StudyReading {
  /** As much as could be read. It may be run only if no error was found. */
  study: Study;
  locate: Locate;
}

function readYamlInFolder(folder: StudyFolder, name: string): YamlFile | undefined {
  const path = findInFolder(folder.path, name);
  return path === undefined ? undefined : readYamlFile(path, folder.nameOf(name));
}

function parseYaml<Value>(schema: z.ZodType<Value>, yaml: YamlFile, findings: Findings): Value | undefined {
  const { value, faults } = parseLeniently(schema, yaml.data);
  for (const { path, part, message } of faults) findings.error(yaml.locate(path, part), message);
  return value;
}

function readTables(
  folder: StudyFolder,
  yaml: YamlFile,
  { changes, data = {} }: StudyOptions,
  findings: Findings,
): Record<string, StudyTable> {
  const uses = findTableUses(yaml.data, changes);
  if (uses.files.size > FILE_LIMITS.tables) {
    throw new InputError(`It names more tables than the most allowed, ${FILE_LIMITS.tables}.`);
  }
  const awaited = isTree(yaml.data) && isTree(yaml.data['awaited']) ? yaml.data['awaited'] : {};
  const supplied = readSuppliedTables(uses, data, findings);
  const entries = [...uses.files].flatMap(([file, { path }]) => {
    if (Object.hasOwn(data, file))
      return Object.hasOwn(supplied, file) ? [[file, supplied[file]] as const] : [];
    const reading = findings.attempt(path.length > 0 ? yaml.locate(path) : undefined, () => {
      const source = sourceInFolder(folder, file);
      if (!source && !Object.hasOwn(awaited, file)) throw missingFile(folder, splitSheet(file).path);
      return source && readTable(source, formatOfFile(uses, file), findings);
    });
    return reading ? [[file, reading.table] as const] : [];
  });
  return Object.fromEntries(entries);
}

/** Reads a study's files, and carries on past their faults, so that `findings` receives them all. */
export function readStudy(
  folder: StudyFolder,
  options: StudyOptions,
  findings: Findings,
): StudyReading | undefined {
  const place = { file: folder.nameOf(STUDY_FILE) };
  const yaml = findings.attempt(place, () => {
    const file = readYamlInFolder(folder, STUDY_FILE);
    if (!file) throw new InputError('There is no such file. To start a study, use: rorqual new FOLDER');
    const format = isTree(file.data) ? file.data['format'] : undefined;
    if (typeof format === 'number' && format > 1) {
      throw new InputError({
        ...file.locate(['format']),
        message: `Format ${format} needs a later version of Rorqual.`,
      });
    }
    return file;
  });
  if (!yaml) return undefined;

  const definition = parseYaml(studySchema, yaml, findings);
  const tables = findings.attempt(place, () => readTables(folder, yaml, options, findings));
  const layoutsYaml = findings.attempt(place, () => readYamlInFolder(folder, LAYOUTS_FILE));
  const layouts = layoutsYaml && parseYaml(layoutsSchema, layoutsYaml, findings)?.layouts;
  if (!definition || !tables) return undefined;
  return { study: { definition, tables, ...(layouts && { layouts }) }, locate: yaml.locate };
}
