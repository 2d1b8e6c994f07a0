// Kills a real app in writes, backups, migrations and restores, each run on what the last one left.
// `KILLS=1000 npm test -- storage/kills` is the long run.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { allBackups } from '../../main/database/backups.ts';
import { openDatabase } from '../../main/database/open.ts';
import { remove } from '../../scripts/lib/remove.js';
import { copyProject, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { build, startApp } from '../helpers/processes.ts';
import { addAfter } from '../support/edits.ts';

const KILLS = Number(process.env.KILLS ?? 24);
const ROWS = 10_000;
const KEEP = 3;
/** About how long each takes. The kill comes at a seeded share of that. */
const STEP_MS = { write: 150, backup: 100, migration: 120, restore: 60 };

const migrationsTo = (schema) => [
  `CREATE TABLE rows (round, schema, text);
   WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM n LIMIT ${ROWS})
   INSERT INTO rows SELECT 0, 1, hex(randomblob(100)) FROM n`,
  ...Array.from({ length: schema - 1 }, () => 'UPDATE rows SET schema = schema + 1'),
];

const SAY =
  "import { writeSync } from 'node:fs'; const say = (line) => writeSync(1, `${line}\\n`);";
const APP = {
  'main/database/migrations.ts': `${SAY}
    export const migrations = JSON.parse(process.env.MIGRATIONS);
    say('migration begins');`,
  'main/database/queries.ts': `
    import { schemaVersion, transaction } from './connection.ts';
    export const queries = { schemaVersion, advance: (db) => transaction(db, async () => {
      db.exec('PRAGMA cache_size = 20'); // So that the transaction spills to disk before it ends.
      for (const half of [0, 1]) await db.run('UPDATE rows SET round = round + 1 WHERE rowid % 2 = ?', [half]);
      return db.get('SELECT round FROM rows').round;
    }) };`,
  // The user, who always takes the first button.
  'main/windows/message.ts': `${SAY}
    export const showMessage = async () => (say('restore begins'), 0);`,
  'main/hooks.ts': `${SAY}
    import { readdirSync, statSync, utimesSync } from 'node:fs';
    export const onOpen = () => {};
    export async function onStart({ database }) {
      for (;;) {
        say('acknowledged ' + (await database.run('advance')));
        say('write begins');
        if (process.env.STEP !== 'backup') continue;
        for (const name of readdirSync(process.env.BACKUPS)) {
          const path = process.env.BACKUPS + '/' + name;
          utimesSync(path, new Date(), new Date(statSync(path).mtimeMs - 25 * 3600_000));
        }
        const done = database.run('storage:backUp', ${KEEP});
        say('backup begins');
        await done;
        say('backup is done');
      }
    }`,
};

/** Of a copy, so that the next run of the app meets what the kill has left. Returns the round. */
function checkWhole(path, migrations) {
  const folder = tempFolder();
  const copy = join(folder, 'app.sqlite');
  for (const suffix of ['', '-wal', '-journal'].filter((one) => existsSync(path + one)))
    cpSync(path + suffix, copy + suffix);
  const db = openDatabase(copy, migrations);
  try {
    assert.deepEqual(db.all('PRAGMA integrity_check'), [{ integrity_check: 'ok' }]);
    const groups = db.all('SELECT count(*) count, round, schema FROM rows GROUP BY round, schema');
    const { round } = groups[0];
    assert.deepEqual(groups, [{ count: ROWS, round, schema: migrations.length }], path);
    return Number(round);
  } finally {
    db.close();
    remove(folder);
  }
}

test(`${KILLS} kills of an app lose nothing`, async (t) => {
  const project = writeAll(copyProject(), APP);
  addAfter(project, 'main/policy.ts', 'Policy = {', 'startsWithoutWindow: true,');
  await build(t, project);
  const data = tempFolder();
  const [folder, file] = [join(data, 'data'), join(data, 'data/app.sqlite')];
  const BACKUPS = join(folder, 'backups');
  let migrations = migrationsTo(1);
  openDatabase(file, migrations).close();
  write(BACKUPS, 'first.sqlite', readFileSync(file));

  const files = () => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  const dailyCount = () => readdirSync(BACKUPS).filter((name) => name.endsWith('.sqlite')).length;
  const roundOfBackup = new Map();
  const kills = {};
  let acknowledged = 0;
  let writes = 0;
  let junk;

  function damage(index) {
    junk = Buffer.from(`damaged in run ${index} `.repeat(400));
    write(folder, 'app.sqlite', junk);
    remove(`${file}-wal`);
    acknowledged = roundOfBackup.get(allBackups(file)[0].path);
  }

  /** Returns whether the database has been replaced. */
  function checkRestore() {
    const kept = files().filter(
      (path) => path.endsWith('app.sqlite') && readFileSync(path).equals(junk),
    );
    assert.equal(kept.length, 1, 'the damaged file is lost');
    return kept[0] !== file && existsSync(file);
  }

  const shares = fc.sample(fc.noBias(fc.nat(99)), { seed: 1, numRuns: KILLS });
  for (const [index, share] of shares.entries()) {
    const step = junk ? 'restore' : Object.keys(STEP_MS)[index % 4];
    if (step === 'migration') migrations = migrationsTo(migrations.length + 1);
    if (step === 'restore' && !junk) damage(index);
    const backupsBefore = dailyCount();

    const env = { STEP: step, BACKUPS, MIGRATIONS: JSON.stringify(migrations) };
    const running = startApp(t, data, [], { project, env });
    await new Promise((begun, fail) => {
      running.child.stdout.on('data', () => running.output.includes(`${step} begins`) && begun());
      void running.exited.then(({ output }) => fail(new Error(output)));
    });
    await sleep((share / 100) * STEP_MS[step]);
    const { output } = await running.kill();
    const rounds = output.match(/(?<=acknowledged )\d+/g) ?? [];
    writes += rounds.length;
    acknowledged = Number(rounds.at(-1) ?? acknowledged);

    if (junk && checkRestore()) junk = undefined;
    if (!junk) assert.ok(checkWhole(file, migrations) >= acknowledged, 'a write is lost');
    assert.ok(dailyCount() >= Math.min(backupsBefore, KEEP), 'a backup is lost');
    for (const { path } of allBackups(file))
      if (!roundOfBackup.has(path) || path.endsWith(`.v${migrations.length - 1}.backup`))
        roundOfBackup.set(path, checkWhole(path, migrations));

    const isUnanswered =
      step === 'backup' ? output.endsWith('backup begins\n') : rounds.length === 0;
    const kind = junk
      ? 'restore, before the new file was in place'
      : isUnanswered
        ? `${step}, unanswered`
        : step;
    kills[kind] = (kills[kind] ?? 0) + 1;
  }
  assert.notEqual(writes, 0);
  t.diagnostic(`${writes} writes. Kills: ${JSON.stringify(kills)}`);
});
