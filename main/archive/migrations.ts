/** "Rorq", at byte 68 of every archive. */
export const APPLICATION_ID = 0x526f7271;

/**
 * Entry n makes format n + 1 from format n. Entries are only ever added: archives in the world were made
 * by these, and each archive's tables are checked against them, to the letter, when it is opened.
 */
export const MIGRATIONS: readonly string[] = [
  `
CREATE TABLE documents (
  hash TEXT PRIMARY KEY,
  json TEXT NOT NULL
) STRICT;
CREATE TABLE runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  identity TEXT NOT NULL,
  plan TEXT NOT NULL REFERENCES documents,
  name TEXT NOT NULL,
  note TEXT NOT NULL,
  date TEXT NOT NULL,
  program_version TEXT NOT NULL
) STRICT;
CREATE TABLE result_sets (
  id INTEGER PRIMARY KEY,
  key TEXT NOT NULL UNIQUE,
  layout TEXT NOT NULL REFERENCES documents
) STRICT;
CREATE TABLE results (
  id INTEGER PRIMARY KEY,
  result_set INTEGER NOT NULL REFERENCES result_sets ON DELETE CASCADE,
  replicate INTEGER NOT NULL,
  failure TEXT,
  numbers BLOB NOT NULL,
  checksum INTEGER NOT NULL,
  series_checksum INTEGER NOT NULL,
  UNIQUE (result_set, replicate)
) STRICT;
CREATE TABLE series (
  result INTEGER PRIMARY KEY REFERENCES results ON DELETE CASCADE,
  bytes BLOB NOT NULL
) STRICT;
CREATE TABLE rulings (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  scenario TEXT NOT NULL,
  procedure TEXT NOT NULL,
  decision TEXT NOT NULL,
  reason TEXT NOT NULL,
  date TEXT NOT NULL,
  PRIMARY KEY (run, scenario, procedure)
) STRICT;
CREATE TABLE weights (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  trial TEXT NOT NULL,
  weight TEXT NOT NULL,
  reason TEXT NOT NULL,
  date TEXT NOT NULL,
  PRIMARY KEY (run, trial)
) STRICT;
`,
];
