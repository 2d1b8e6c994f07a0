// A team's own queries, in the built worker.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { Worker } from 'node:worker_threads';
import { createClient } from '../../main/database/client.ts';
import { transaction } from '../../main/database/connection.ts';
import { openDatabase } from '../../main/database/open.ts';
import { copyProject, tempFolder, write } from '../helpers/folders.ts';
import { build } from '../helpers/processes.ts';

const TABLE = 'CREATE TABLE IF NOT EXISTS notes (text UNIQUE)';
const QUERIES = `
  import { setTimeout as io } from 'node:timers/promises';
  import { schemaVersion, transaction } from './connection.ts';
  const add = (db, text) => void db.run('INSERT INTO notes VALUES (?)', [text]);
  async function addSlowly(db, texts) {
    for (const text of texts) { await io(20); add(db, text); }
  }
  let release, seeded;
  export const queries = {
    schemaVersion, add, addSlowly,
    sql: (db, sql) => db.exec(sql),
    all: (db) => db.all('SELECT text FROM notes ORDER BY text').map(({ text }) => text).join(' '),
    asyncFunction: (db, texts) => transaction(db, async () => addSlowly(db, texts)),
    promise: (db, texts) => transaction(db, () => addSlowly(db, texts)),
    thenable: (db, texts) => transaction(db, () => ({ then: (...both) => addSlowly(db, texts).then(...both) })),
    notAwaited: (db, texts) => void transaction(db, async () => addSlowly(db, texts)).catch(String),
    async bare(db, texts) {
      await null;
      db.exec('BEGIN');
      await addSlowly(db, texts).then(() => db.exec('COMMIT'), (error) => { db.exec('ROLLBACK'); throw error; });
    },
    late: async (db, texts) => (await io(5), queries.asyncFunction(db, texts)),
    siblings: (db, lists) => Promise.allSettled(lists.map((texts) => queries.asyncFunction(db, texts))).then(String),
    nested: (db) => transaction(db, async () => {
      await queries.asyncFunction(db, ['a']);
      await queries.asyncFunction(db, ['b', 'b']).catch(String);
      transaction(db, () => add(db, 'c'));
    }),
    async seed(db) { await io(5); await (seeded ??= queries.asyncFunction(db, ['seed'])); },
    async holdThenTransact(db) { await new Promise((go) => (release = go)); await queries.asyncFunction(db, ['held']); },
    async hold(db) { await new Promise((go) => (release = go)); add(db, 'held'); },
    release: () => release(),
    releaseAndFail: (db) => transaction(db, async () => { release(); await addSlowly(db, ['a', 'a']); }).catch(String),
  };`;

test('transactions and other calls', async (t) => {
  const project = copyProject();
  write(project, 'main/database/queries.ts', QUERIES);
  await build(t, project);
  const workerData = join(tempFolder(), 'app.sqlite');
  const worker = join(project, 'out/main/database.worker.js');
  const { run, close } = createClient(() => new Worker(worker, { workerData, execArgv: [] }));
  t.after(close);
  t.beforeEach(() => run('sql', `${TABLE}; DELETE FROM notes`));

  for (const kind of ['asyncFunction', 'promise', 'thenable', 'notAwaited', 'bare'])
    await t.test(`${kind}: it is whole or nothing, and other calls wait`, async () => {
      const [failing, , seen, , seenLater] = await Promise.allSettled([
        run(kind, ['a', 'a']),
        run('add', 'other'),
        run('all'),
        run(kind, ['b', 'c']),
        run('all'),
      ]);
      if (kind !== 'notAwaited') assert.match(failing.reason.message, /UNIQUE/);
      assert.deepEqual([seen.value, seenLater.value], ['other', 'b c other']);
    });

  await t.test('a rollback does not take along what an earlier async call writes', async () => {
    await Promise.allSettled([run('addSlowly', ['x']), run('asyncFunction', ['a', 'b', 'a'])]);
    assert.equal(await run('all'), 'x');
  });

  await t.test('transactions that are begun together take turns', async () => {
    await Promise.allSettled([run('late', ['a', 'a']), run('late', ['b', 'c'])]);
    await run('siblings', [['d'], ['e', 'e'], ['f']]);
    assert.equal(await run('all'), 'b c d f');
  });

  await t.test('calls keep their order, and may share a transaction', async () => {
    const calls = [
      run('addSlowly', ['a']),
      run('promise', ['b']),
      run('seed'),
      run('seed'),
      run('all'),
    ];
    assert.equal((await Promise.all(calls)).at(-1), 'a b seed');
  });

  await t.test('a BEGIN that a failed call has left open is rolled back', async () => {
    await assert.rejects(run('sql', "BEGIN; INSERT INTO notes VALUES ('a'); NONSENSE"));
    await run('asyncFunction', ['b']);
    assert.equal(await run('all'), 'b');
  });

  await t.test('a damaged file that a query attaches is not taken for the database', async () => {
    const junk = write(tempFolder(), 'junk', 'junk'.repeat(999));
    await assert.rejects(run('sql', `ATTACH '${junk}' AS other`), { code: 'internal' });
  });

  await t.test('an inner transaction is undone by itself', async () => {
    await run('nested');
    assert.equal(await run('all'), 'a c');
  });

  await t.test('a query that awaits a later call lets it pass', async () => {
    await Promise.all([run('hold'), run('release')]);
    assert.equal(await run('all'), 'held');
  });

  await t.test(
    'inside that call’s transaction, its own waits, and a bare statement fails',
    async () => {
      await Promise.all([assert.rejects(run('hold'), /waits for its turn/), run('releaseAndFail')]);
      await Promise.all([run('holdThenTransact'), run('releaseAndFail')]);
      assert.equal(await run('all'), 'held');
    },
  );

  await t.test('BEGIN and COMMIT may be calls of their own', async () => {
    await Promise.all([run('sql', 'BEGIN'), run('add', 'a'), run('sql', 'COMMIT')]);
    assert.equal(await run('all'), 'a');
  });
});

test('text that the driver would alter is refused, however it is passed', (t) => {
  const db = openDatabase(join(tempFolder(), 'app.sqlite'), [TABLE]);
  const insert = db.prepare('INSERT INTO notes VALUES (?)');
  t.after(() => (insert.finalize(), db.close()));
  for (const text of ['a\0b', '\ud83d任务']) {
    db.function('made', (_any) => text);
    const uses = [
      () => db.run('INSERT INTO notes VALUES (?)', [text]),
      () => db.get('INSERT INTO notes VALUES (?)', text),
      () => db.all('INSERT INTO notes VALUES (:text)', { ':text': text }),
      () => insert.run([text]),
      () => insert.iterate([text]),
      () => db.exec(`SELECT 1; /* ${text} */ INSERT INTO notes VALUES (1)`),
      () => db.run(`INSERT INTO notes VALUES (1) -- ${text}`),
      () => db.run('INSERT INTO notes VALUES (made(1))'),
      () => transaction(db, () => [insert.run('first'), insert.run(text)]),
    ];
    for (const use of uses) assert.throws(use, /cannot take text with a (NUL|lone)/, String(use));
  }
  insert.run('😀');
  insert.run([Uint8Array.of(97, 0, 98)]);
  assert.deepEqual(db.all('SELECT hex(text) AS text FROM notes ORDER BY rowid'), [
    { text: 'F09F9880' },
    { text: '610062' },
  ]);
});
