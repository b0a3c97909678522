import type { z } from 'zod';
import type { Connection } from './connection.ts';
import { damaged } from './faults.ts';
import { hashText } from './hash.ts';

/** Studies, plans and layouts: JSON, stored once, under its own hash. */
export class Documents {
  private readonly connection: Connection;
  private readonly parsed = new Map<z.ZodType, Map<string, unknown>>();

  constructor(connection: Connection) {
    this.connection = connection;
  }

  add(json: string): string {
    const { connection } = this;
    const hash = hashText(json);
    connection.write(() => connection.sql('INSERT OR IGNORE INTO documents VALUES (?, ?)').run(hash, json));
    return hash;
  }

  text(hash: string): string {
    const { connection } = this;
    const row = connection.read(() =>
      connection.sql<{ json: string }>('SELECT json FROM documents WHERE hash = ?').get(hash),
    );
    if (!row) throw damaged(connection.file, 'a study, plan or layout is missing');
    if (hashText(row.json) !== hash)
      throw damaged(connection.file, 'a study, plan or layout fails its checksum');
    return row.json;
  }

  get<Schema extends z.ZodType>(what: string, schema: Schema, hash: string): z.output<Schema> {
    const known = this.parsed.get(schema) ?? new Map<string, unknown>();
    this.parsed.set(schema, known);
    if (!known.has(hash)) known.set(hash, this.connection.checked(what, schema, this.parse(what, hash)));
    return known.get(hash) as z.output<Schema>;
  }

  checkAll(): void {
    const { connection } = this;
    connection.read(() => {
      for (const { hash } of connection.sql<{ hash: string }>('SELECT hash FROM documents').all())
        this.text(hash);
    });
  }

  /** Removes those that are not among `studies`, and are no run's plan and no result set's layout. */
  removeUnused(studies: string[]): void {
    const sql = `DELETE FROM documents WHERE hash NOT IN
      (SELECT plan FROM runs UNION SELECT layout FROM result_sets UNION SELECT value FROM json_each(?))`;
    this.connection.write(() => this.connection.sql(sql).run(JSON.stringify(studies)));
  }

  private parse(what: string, hash: string): unknown {
    const json = this.text(hash);
    try {
      return JSON.parse(json);
    } catch {
      throw damaged(this.connection.file, `${what} is not JSON`);
    }
  }
}
