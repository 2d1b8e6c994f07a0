// The driver passes text as C strings, which cuts it at a NUL and mangles a lone surrogate.
// Node sees only this package's default export (rule commonjs-named-import).
import sqlite, { type BindValues, type Statement } from 'node-sqlite3-wasm';
import { AppError } from '../../shared/errors.ts';
import { type Connection, refuseOutOfTurn } from './connection.ts';

/** Refuses text that the driver would alter, and a statement inside another call's transaction. */
export class CheckedConnection extends sqlite.Database {
  override exec(sql: string): void {
    refuseOutOfTurn(this.inTransaction);
    super.exec(storable(sql));
  }

  // The connection's `run`, `get` and `all` end up here, and a statement's `all` in `iterate`.
  override prepare(sql: string): Statement {
    const statement = super.prepare(storable(sql));
    for (const name of ['run', 'get', 'iterate'] as const) {
      const method: (values?: BindValues, options?: object) => unknown =
        statement[name].bind(statement);
      Reflect.set(statement, name, (values?: BindValues, options?: object) => {
        refuseOutOfTurn(this.inTransaction);
        listOf(values).forEach(storable);
        return method(values, options);
      });
    }
    return statement;
  }

  override function(...[name, func, options]: Parameters<Connection['function']>): this {
    // A proxy keeps `length`, which is how the driver counts the function's parameters.
    const apply = (_func: unknown, _this: unknown, values: Parameters<typeof func>): unknown =>
      storable(func(...values));
    return super.function(name, new Proxy<typeof func>(func, { apply }), options);
  }
}

const listOf = (values: BindValues | undefined): unknown[] =>
  typeof values === 'object' && values && !ArrayBuffer.isView(values)
    ? Object.values(values)
    : [values];

function storable<Value>(value: Value): Value {
  if (typeof value !== 'string') return value;
  if (value.includes('\0')) refuse('a NUL character');
  if (/\p{Surrogate}/u.test(value)) refuse('a lone surrogate, such as half an emoji');
  return value;
}

function refuse(what: string): never {
  throw new AppError('invalid-input', `The database cannot take text with ${what}.`);
}
