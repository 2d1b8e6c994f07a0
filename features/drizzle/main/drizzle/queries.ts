import { eq } from 'drizzle-orm';
import { sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { query } from './orm.ts';

/** SQLite's own table. One that exists already is declared outside schema.ts, so it gets no migration. */
const catalog = sqliteTable('sqlite_schema', { type: text().notNull(), name: text().notNull() });

/** Main calls these as it does any query: `shell.database.run('listTables')`. */
export const drizzleQueries = {
  listTables: query((orm) =>
    orm.select({ name: catalog.name }).from(catalog).where(eq(catalog.type, 'table')),
  ),
};
