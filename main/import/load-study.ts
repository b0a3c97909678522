import { Findings } from '../../core/study/check/findings.ts';
import { findTableUses } from '../../core/study/check/table-uses.ts';
import type { Study } from '../../core/study/study.ts';
import { readStudy, type StudyOptions } from './read-study.ts';
import { findStudyFolder } from './study-folder.ts';
import { readSuppliedTables } from './study-tables.ts';

export { listStudies } from './study-folder.ts';

/** Reads a built-in study, by its name, or a folder. An input error lists every fault in its files. */
export function loadStudy(nameOrFolder: string, options: StudyOptions = {}): Study {
  const findings = new Findings();
  const reading = readStudy(findStudyFolder(nameOrFolder), options, findings);
  findings.settle();
  if (!reading) throw new Error(`The study ${nameOrFolder} could not be read.`);
  return reading.study;
}

/** A study with tables supplied or replaced. `data` gives the files' paths, by the table's file name. */
export function supplyTables(study: Study, data: Record<string, string>): Study {
  const findings = new Findings();
  const supplied = readSuppliedTables(findTableUses(study.definition), data, findings);
  findings.settle();
  return { ...study, tables: { ...study.tables, ...supplied } };
}
