import assert from 'node:assert/strict';
import { chmodSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { test } from 'node:test';
import { Worker } from 'node:worker_threads';
import { createClient } from '../../main/database/client.ts';
import { schemaVersion } from '../../main/database/connection.ts';
import { explainStorageError } from '../../main/database/explain.ts';
import { openDatabase } from '../../main/database/open.ts';
import { tempFolder, write } from '../helpers/folders.ts';

const first = 'CREATE TABLE notes (text)';
const second = 'ALTER TABLE notes ADD COLUMN extra';

function created(migrations = [first]) {
  const file = join(tempFolder(), 'app.sqlite');
  const db = openDatabase(file, migrations);
  db.run("INSERT INTO notes (text) VALUES ('kept')");
  db.close();
  return file;
}

function assertRefused(file, code) {
  const before = readFileSync(file);
  assert.throws(
    () => openDatabase(file, [first]),
    (error: NodeJS.ErrnoException) => error.code === code && error.message.includes(file),
  );
  assert.deepEqual(readFileSync(file), before);
}

function contentsOf(file, migrations) {
  const db = openDatabase(file, migrations);
  const contents = [schemaVersion(db), db.all('SELECT * FROM notes')];
  db.close();
  return contents;
}

test('a migration is preceded by a backup that opens', () => {
  const file = created();
  assert.deepEqual(contentsOf(file, [first, second]), [2, [{ text: 'kept', extra: null }]]);
  assert.deepEqual(contentsOf(`${file}.v1.backup`, [first]), [1, [{ text: 'kept' }]]);
});

test('a migration that fails changes nothing', () => {
  const file = created();
  assert.throws(
    () => openDatabase(file, [first, second, 'DELETE FROM notes; NONSENSE']),
    /was undone/,
  );
  assert.deepEqual(contentsOf(file, [first]), [1, [{ text: 'kept' }]]);
});

test('a migration may rebuild a table that others refer to, but not orphan their rows', () => {
  const parent = 'CREATE TABLE books (id INTEGER PRIMARY KEY); INSERT INTO books VALUES (1)';
  const child = 'CREATE TABLE notes (text, book DEFAULT 1 REFERENCES books ON DELETE CASCADE)';
  const rebuild = `CREATE TABLE next (id INTEGER PRIMARY KEY); INSERT INTO next SELECT * FROM books;
    DROP TABLE books; ALTER TABLE next RENAME TO books`;
  const file = created([parent, child]);
  assert.throws(() => openDatabase(file, [parent, child, 'DELETE FROM books']), /notes refers to/);
  const db = openDatabase(file, [parent, child, rebuild]);
  assert.deepEqual(db.all('SELECT text FROM notes'), [{ text: 'kept' }]);
  assert.throws(() => db.run("INSERT INTO notes VALUES ('a', 2)"), /FOREIGN KEY/);
  db.close();
  assert.throws(() => openDatabase(file, [parent, child]), /go back to .*v2\.backup/);
});

test('a mistake in a query is not taken for a fault of the file', () => {
  const file = created();
  const db = openDatabase(file, [first]);
  for (const sql of ["SELECT json('{')", 'SELECT is_corrupt', 'SELECT readonly', 'SELECT EACCES'])
    assert.throws(
      () => db.get(sql),
      (error) => explainStorageError(error, file) === undefined,
    );
  db.close();
});

test('a newer or corrupt file, or one with a foreign journal, is named and left alone', () => {
  assertRefused(created([first, second]), 'database-newer');
  assertRefused(write(tempFolder(), 'app.sqlite', 'no database '.repeat(999)), 'database-corrupt');
  const withJournal = created();
  write(dirname(withJournal), 'app.sqlite-journal', 'pages');
  assertRefused(withJournal, 'database-journal');
  const emptied = write(tempFolder(), 'app.sqlite', '');
  write(dirname(emptied), 'app.sqlite-wal', 'frames');
  assertRefused(emptied, 'database-corrupt');
});

test('a stale lock, and a journal beside a file with no table, are cleared', () => {
  const folder = tempFolder();
  write(folder, 'app.sqlite.lock/x', '');
  write(folder, 'app.sqlite-journal', Buffer.alloc(512));
  assert.equal(contentsOf(write(folder, 'app.sqlite', ''), [first])[0], 1);
});

test('a read-only folder is named as such', { skip: process.platform === 'win32' }, () => {
  const file = created();
  chmodSync(dirname(dirname(file)), 0o755);
  chmodSync(file, 0o444);
  chmodSync(dirname(file), 0o555);
  const user = process.geteuid?.() ?? -1;
  if (user === 0) process.seteuid?.(65534); // Root may write anywhere.
  try {
    assertRefused(file, 'read-only');
  } finally {
    process.seteuid?.(user);
    chmodSync(dirname(file), 0o755);
  }
});

test('a full disk is named as such, and what was stored stays', () => {
  const file = created();
  const db = openDatabase(file, [first]);
  db.exec('PRAGMA max_page_count = 5');
  assert.throws(
    () => db.run('INSERT INTO notes VALUES (zeroblob(99999))'),
    (cause) =>
      [cause, new Error('Of an ORM', { cause })].every(
        (error) => explainStorageError(error, file)?.code === 'disk-full',
      ),
  );
  db.close();
  assert.deepEqual(contentsOf(file, [first]), [1, [{ text: 'kept' }]]);
});

test('a dead worker fails its calls and is replaced, but not for ever', async () => {
  const workerData = join(tempFolder(), 'app.sqlite');
  const workers: Worker[] = [];
  const client = createClient(
    () =>
      workers[
        workers.push(
          new Worker(resolve('out/main/database.worker.js'), { workerData, execArgv: [] }),
        ) - 1
      ],
  );
  const version = await client.run('schemaVersion');
  await workers[0].terminate();

  const pending = client.run('schemaVersion');
  await Promise.all([
    assert.rejects(pending, { code: 'database-stopped' }),
    workers[1].terminate(),
  ]);
  assert.equal(await client.run('schemaVersion'), version);

  await workers[2].terminate();
  await assert.rejects(client.run('schemaVersion'), { code: 'database-unavailable' });
  assert.equal(workers.length, 3);
});
