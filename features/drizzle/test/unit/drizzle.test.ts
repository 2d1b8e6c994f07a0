import { eq } from 'drizzle-orm';
import { alias, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { openDatabase } from '../../main/database/open.ts';
import { type Orm, query } from '../../main/drizzle/orm.ts';
import { tempFolder } from '../helpers/folders.ts';

const CREATE =
  'CREATE TABLE folders (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, parent INTEGER)';
const folders = sqliteTable('folders', {
  id: integer().primaryKey(),
  name: text().notNull(),
  parent: integer(),
});

function open(t) {
  const db = openDatabase(join(tempFolder(), 'app.sqlite'), [CREATE]);
  t.after(() => db.close());
  return <Value>(work: (orm: Orm) => Value) => query(work)(db);
}

test('a join keeps both columns of one name', async (t) => {
  const run = open(t);
  const rows = [
    { id: 1, name: 'Home', parent: null },
    { id: 2, name: 'Music', parent: 1 },
  ];
  assert.deepEqual(await run((orm) => orm.insert(folders).values(rows).returning()), rows);
  const above = alias(folders, 'above');
  const joined = (orm: Orm) =>
    orm.select().from(folders).innerJoin(above, eq(folders.parent, above.id));
  assert.deepEqual(await run(joined), [{ folders: rows[1], above: rows[0] }]);
  assert.equal(await run((orm) => joined(orm).where(eq(folders.id, 1)).get()), undefined);
});

test('a failed transaction leaves nothing, and its error names the cause', async (t) => {
  const run = open(t);
  const twice = (orm: Orm) =>
    orm.transaction(async (tx) => {
      await tx.insert(folders).values({ name: 'Same' });
      await tx.insert(folders).values({ name: 'Same' });
    });
  await assert.rejects(run(twice), { message: 'UNIQUE constraint failed: folders.name' });
  assert.deepEqual(await run((orm) => orm.select().from(folders)), []);
});
