import assert from 'node:assert/strict';
import {
  cpSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  unlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { allBackups, backUpIfDue } from '../../main/database/backups.ts';
import { openDatabase } from '../../main/database/open.ts';
import { findSoundBackup, replaceDatabase } from '../../main/database/restore.ts';
import { tempFolder, write } from '../helpers/folders.ts';

const SCHEMA = ['CREATE TABLE notes (text); CREATE INDEX by_text ON notes (text)'];
const HOUR_MS = 3_600_000;

function notesIn(file, migrations = SCHEMA) {
  const db = openDatabase(file, migrations);
  const notes = db.all('SELECT text FROM notes').map(({ text }) => text);
  db.close();
  return notes;
}

function startApp() {
  const file = join(tempFolder(), 'app.sqlite');
  /** One run of the app, which begins so long after the last. */
  async function run(hoursLater, note, keep = 7) {
    for (const { path, time } of allBackups(file))
      utimesSync(path, new Date(), new Date(time - hoursLater * HOUR_MS));
    const db = openDatabase(file, SCHEMA);
    if (note) db.run('INSERT INTO notes VALUES (?)', [note]);
    return backUpIfDue(db, file, keep).finally(() => db.close());
  }
  return { file, run };
}

test('a backup is made once a day, if the data has changed', async () => {
  const { run } = startApp();
  assert.deepEqual(notesIn(await run(0, 'a')), ['a']);
  assert.equal(await run(25), undefined);
  assert.deepEqual(notesIn(await run(0, 'b')), ['a', 'b']);
  assert.equal(await run(23, 'c'), undefined);
  assert.deepEqual(notesIn(await run(2)), ['a', 'b', 'c']);
});

test('the latest backups stay, and nothing else in their folder is touched', async () => {
  const { file, run } = startApp();
  const folder = join(dirname(file), 'backups');
  write(folder, 'draft.tmp', 'of a killed run');
  write(folder, 'read me.txt', '');
  for (const note of 'abcde') await run(25, note, 3);
  assert.deepEqual(
    readdirSync(folder).filter((name) => !name.endsWith('.sqlite')),
    ['read me.txt'],
  );
  assert.deepEqual(
    allBackups(file).map(({ path }) => notesIn(path).at(-1)),
    ['e', 'd', 'c'],
  );
});

test('a wrong clock, or a copy of the folder, does not upset the backups', async () => {
  const { file, run } = startApp();
  const first = await run(0, 'a');
  const future = write(dirname(first), 'app-2999-01-01T00_00_00.000Z.sqlite', readFileSync(first));
  utimesSync(future, new Date(), new Date(Date.now() + 9999 * HOUR_MS));
  assert.ok(await run(25, 'b'));

  const copied = join(dirname(first), 'app-2020-01-01T00_00_00.000Z.sqlite');
  cpSync(first, copied);
  assert.deepEqual(allBackups(file).at(-1), { path: copied, time: Date.UTC(2020, 0, 1) });
});

test('an emptied database is refused, and so is a missing one that has a backup', async () => {
  const { file, run } = startApp();
  notesIn(file);
  truncateSync(file);
  assert.throws(() => notesIn(file), { code: 'database-corrupt', message: /is empty/ });
  assert.equal(statSync(file).size, 0);
  unlinkSync(file);
  await run(0, 'a');
  unlinkSync(file);
  assert.throws(() => notesIn(file), { code: 'database-corrupt', message: /is missing/ });
});

test('the newest backup that is sound and known is found', async () => {
  const { file, run } = startApp();
  assert.equal(findSoundBackup(file, 1), undefined);
  const made = [];
  for (const note of ['sound', 'newer', 'emptied', 'bad index', 'junk'])
    made.push(await run(25, note));
  const [sound, newer, emptied, badIndex, junk] = made;
  notesIn(newer, [...SCHEMA, 'CREATE TABLE more (text)']);
  unlinkSync(`${newer}.v1.backup`);
  truncateSync(emptied);
  const bytes = readFileSync(badIndex);
  bytes.write('BAD', bytes.lastIndexOf('bad index'));
  writeFileSync(badIndex, bytes);
  writeFileSync(junk, 'junk'.repeat(2000));
  assert.equal(findSoundBackup(file, 1).path, sound);
  assert.equal(findSoundBackup(file, 2).path, newer);
});

test('a backup from before a migration is found too', async () => {
  const { file } = startApp();
  notesIn(file);
  notesIn(file, [...SCHEMA, 'CREATE TABLE more (text)']);
  assert.equal(findSoundBackup(file, 2).path, `${file}.v1.backup`);
});

test('a restore, or an empty start, keeps the damaged file with its log', async () => {
  const { file, run } = startApp();
  const backup = await run(0, 'a');
  for (const [source, notes] of [
    [backup, ['a']],
    [undefined, []],
  ]) {
    write(dirname(file), 'app.sqlite', 'damaged');
    write(dirname(file), 'app.sqlite-wal', 'frames');
    const kept = replaceDatabase(file, source);
    assert.deepEqual(
      readdirSync(kept).map((name) => readFileSync(join(kept, name), 'utf8')),
      ['damaged', 'frames'],
    );
    assert.deepEqual(notesIn(file), notes);
  }
  assert.deepEqual(notesIn(backup), ['a']);
});
