// The interface of node-sqlite3-wasm on SQLite's own build, so that a query is the same in both editions.
import type { Db, Prepared, Value } from './sqlite-package.ts';
import { pool, sqlite } from './sqlite.ts';

type Row = Record<string, unknown>;
type Options = { expand?: boolean };
type RunResult = { changes: number; lastInsertRowid: number | bigint };

export class SQLite3Error extends Error {}

/** With SQLite's own message, as on the desktop, and not with the code that this package puts before it. */
function translated<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error) || error.name !== 'SQLite3Error') throw error;
    throw new SQLite3Error(
      error.message.replace(/^(SQLITE_\w+: )?(sqlite3 result code \d+: )?/, ''),
    );
  }
}

const asNumberIfSafe = (value: bigint): number | bigint =>
  Number.isSafeInteger(Number(value)) ? Number(value) : value;

export class Database {
  readonly handle: Db;

  constructor(file: string) {
    this.handle = translated(() => new pool.OpfsSAHPoolDb(file));
  }

  get isOpen(): boolean {
    return this.handle.isOpen();
  }

  get inTransaction(): boolean {
    return sqlite.capi.sqlite3_get_autocommit(this.handle.pointer) === 0;
  }

  close(): void {
    this.handle.close();
  }

  function(
    name: string,
    run: (...values: Value[]) => unknown,
    { deterministic = false } = {},
  ): this {
    const options = { arity: run.length, deterministic };
    this.handle.createFunction(name, (_context, ...values) => run(...values), options);
    return this;
  }

  exec(sql: string): void {
    const { sqlite3_exec, sqlite3_errmsg } = sqlite.capi;
    if (sqlite3_exec(this.handle.pointer, sql, 0, 0, 0) !== 0)
      throw new SQLite3Error(sqlite3_errmsg(this.handle.pointer));
  }

  prepare(sql: string): Statement {
    return new Statement(this, sql);
  }

  run(sql: string, values?: unknown): RunResult {
    return this.once(sql, (statement) => statement.run(values));
  }

  all(sql: string, values?: unknown, options?: Options): Row[] {
    return this.once(sql, (statement) => statement.all(values, options));
  }

  get(sql: string, values?: unknown, options?: Options): Row | null {
    return this.once(sql, (statement) => statement.get(values, options));
  }

  private once<Result>(sql: string, use: (statement: Statement) => Result): Result {
    const statement = this.prepare(sql);
    try {
      return use(statement);
    } finally {
      statement.finalize();
    }
  }
}

class Statement {
  private readonly handle: Prepared;

  constructor(
    readonly database: Database,
    sql: string,
  ) {
    this.handle = translated(() => database.handle.prepare(sql));
  }

  get isFinalized(): boolean {
    return !this.handle.pointer;
  }

  run(values?: unknown): RunResult {
    this.first(this.rows(values, {}));
    const { handle } = this.database;
    const rowid = sqlite.capi.sqlite3_last_insert_rowid(handle.pointer);
    return { changes: handle.changes(), lastInsertRowid: asNumberIfSafe(rowid) };
  }

  iterate(values?: unknown, options: Options = {}): Generator<Row> {
    return this.rows(values, options);
  }

  all(values?: unknown, options?: Options): Row[] {
    return [...this.iterate(values, options)];
  }

  get(values?: unknown, options: Options = {}): Row | null {
    return this.first(this.rows(values, options));
  }

  finalize(): void {
    this.handle.finalize();
  }

  /** Private in node-sqlite3-wasm, and the feature `drizzle` replaces it. */
  _getColumnNames(): string[] {
    return this.handle.getColumnNames();
  }

  /** A write with RETURNING commits at the reset, which therefore may fail. */
  private first(rows: Generator<Row>): Row | null {
    const next = rows.next();
    translated(() => this.handle.reset(false));
    return next.done ? null : next.value;
  }

  private *rows(values: unknown, { expand }: Options): Generator<Row> {
    translated(() => this.bind(values));
    let names: string[] | undefined;
    while (this.step()) {
      const row: Row = {};
      for (const [column, name] of (names ??= this._getColumnNames()).entries()) {
        const target = expand ? ((row[this.tableOf(column)] ??= {}) as Row) : row;
        target[name] = this.handle.get(column);
      }
      yield row;
    }
  }

  private step(): boolean {
    return translated(() => this.handle.step());
  }

  private tableOf(column: number): string {
    return sqlite.capi.sqlite3_column_table_name(this.handle.pointer ?? 0, column) || '$';
  }

  private bind(values: unknown): void {
    try {
      this.handle.reset(true);
    } catch {
      this.handle.reset(true); // The first has repeated the error of the last run.
    }
    for (const [position, value] of this.byPosition(values)) {
      const isKnown =
        typeof value === 'object'
          ? value === null || value instanceof Uint8Array
          : value !== undefined;
      if (!isKnown) throw new SQLite3Error(`Unsupported type for binding: "${typeof value}"`);
      this.handle.bind(position, value);
    }
  }

  private byPosition(values: unknown): [number, unknown][] {
    if (values === undefined) return [];
    if (Array.isArray(values)) return values.map((value, index) => [index + 1, value]);
    if (typeof values !== 'object' || !values || values instanceof Uint8Array) return [[1, values]];
    return Object.entries(values).map(([name, value]) => {
      const position = this.handle.getParamIndex(name);
      if (!position) throw new SQLite3Error(`Unknown binding parameter: "${name}"`);
      return [position, value];
    });
  }
}

export default { Database, SQLite3Error };
