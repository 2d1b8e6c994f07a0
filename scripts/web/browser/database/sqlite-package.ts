// @sqlite.org/sqlite-wasm is the project's package and not the tooling's, so this states the little
// that is used of it. The build puts the package in place of this file.

export type Pointer = number;
export type Value = number | bigint | string | Uint8Array | null;

export interface Sqlite {
  installOpfsSAHPoolVfs: (options: object) => Promise<Pool>;
  capi: {
    sqlite3_errmsg: (db: Pointer) => string;
    sqlite3_exec: (db: Pointer, sql: string, ...unused: [0, 0, 0]) => number;
    sqlite3_get_autocommit: (db: Pointer) => number;
    sqlite3_last_insert_rowid: (db: Pointer) => bigint;
    sqlite3_column_table_name: (statement: Pointer, column: number) => string | null;
    sqlite3_commit_hook: (db: Pointer, hook: () => number, unused: 0) => void;
  };
}

export interface Pool {
  OpfsSAHPoolDb: new (file: string) => Db;
  reserveMinimumCapacity: (files: number) => Promise<number>;
  getFileNames: () => string[];
  unlink: (file: string) => boolean;
  pauseVfs: () => void;
}

export interface Db {
  pointer: Pointer;
  prepare: (sql: string) => Prepared;
  changes: () => number;
  createFunction: (
    name: string,
    run: (context: Pointer, ...values: Value[]) => unknown,
    options: object,
  ) => void;
  isOpen: () => boolean;
  close: () => void;
}

export interface Prepared {
  pointer: Pointer | undefined;
  bind: (position: number, value: unknown) => void;
  getParamIndex: (name: string) => number | undefined;
  getColumnNames: () => string[];
  get: (column: number) => Value;
  step: () => boolean;
  reset: (alsoValues: boolean) => void;
  finalize: () => void;
}

export declare const wasmUrl: string;
export declare function initSqlite(options: { locateFile: () => string }): Promise<Sqlite>;
