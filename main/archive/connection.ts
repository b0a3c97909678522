import type { Database, Statement } from 'better-sqlite3';
import type { z } from 'zod';
import { damaged, explainFault, readOnly } from './faults.ts';

/** An open database. Every access goes through `read` or `write`, which explain what goes wrong. */
export class Connection {
  readonly file: string;
  readonly database: Database;
  readonly readOnly: boolean;
  private readonly statements = new Map<string, Statement>();
  private readonly transaction;

  constructor(file: string, database: Database, isReadOnly: boolean) {
    this.file = file;
    this.database = database;
    this.readOnly = isReadOnly;
    this.transaction = database.transaction((work: () => unknown) => work());
  }

  sql<Row = unknown>(text: string): Statement<unknown[], Row> {
    let statement = this.statements.get(text);
    if (!statement) this.statements.set(text, (statement = this.database.prepare(text)));
    return statement as Statement<unknown[], Row>;
  }

  /** Everything that `work` reads is of one moment. */
  read<Result>(work: () => Result): Result {
    return this.transact('deferred', work);
  }

  /** All of `work` is stored, or none of it. */
  write<Result>(work: () => Result): Result {
    this.refuseIfReadOnly();
    return this.transact('immediate', work);
  }

  refuseIfReadOnly(): void {
    if (this.readOnly) throw readOnly(this.file);
  }

  /** Archives come from other people, so nothing read from one is taken on trust. */
  checked<Schema extends z.ZodType>(what: string, schema: Schema, value: unknown): z.output<Schema> {
    const result = schema.safeParse(value);
    if (result.success) return result.data;
    const [{ path, message }] = result.error.issues;
    throw damaged(
      this.file,
      `${what} is not valid (${[path.join('.'), message].filter(Boolean).join(': ')})`,
    );
  }

  private transact<Result>(kind: 'deferred' | 'immediate', work: () => Result): Result {
    if (this.database.inTransaction) return work();
    try {
      return this.transaction[kind](work) as Result;
    } catch (error) {
      throw explainFault(this.file, error);
    }
  }
}
