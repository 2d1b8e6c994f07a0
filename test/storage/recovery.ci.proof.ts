// Damaged data, read-only folders and full disks, in the real app and with its real dialogs.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statfsSync,
  truncateSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { allBackups, backUpIfDue } from '../../main/database/backups.ts';
import { migrations } from '../../main/database/migrations.ts';
import { openDatabase } from '../../main/database/open.ts';
import { addTask } from '../../main/tasks/edit.ts';
import { launch, logOf } from '../helpers/app.ts';
import { noDesktop, openDesktop } from '../helpers/desktop.ts';
import { copyProject, read, tempFolder, write } from '../helpers/folders.ts';
import { build, electron, exitCodeOf, start, startApp } from '../helpers/processes.ts';
import { until } from '../helpers/wait.ts';
import { addAfter } from '../support/edits.ts';

const databaseOf = (data) => join(data, 'data/app.sqlite');
const logged = (data, pattern) =>
  until(
    () => pattern.test(logOf(data)),
    () => `${pattern} in ${logOf(data)}`,
  );
const descriptionsIn = (page) =>
  page.evaluate(async () =>
    (await window.api.tasks.list()).value.rows.map(({ description }) => description),
  );

/** Its backup has the first of its two tasks. */
async function prepareData({ hasBackup = true, data = tempFolder() } = {}) {
  const db = openDatabase(databaseOf(data), migrations);
  addTask(db, { description: 'backed up', priority: 2, due: null });
  if (hasBackup) await backUpIfDue(db, databaseOf(data), 7);
  addTask(db, { description: 'later', priority: 2, due: null });
  db.close();
  return data;
}

function keptFile(data) {
  const folder = readdirSync(join(data, 'data')).find((name) => name.startsWith('damaged-'));
  return readFileSync(join(data, 'data', folder, 'app.sqlite'));
}

test('the app backs up by itself, unless its policy says not to', async (t) => {
  const project = copyProject();
  addAfter(project, 'main/policy.ts', 'Policy = {', 'dailyBackups: 0,');
  await build(t, project);
  const [without, data] = [
    await prepareData({ hasBackup: false }),
    await prepareData({ hasBackup: false }),
  ];
  startApp(t, without, [], { project });
  await logged(without, /Started/);
  startApp(t, data);
  await logged(data, /Backed up to/);
  assert.deepEqual(
    [data, without].map((one) => allBackups(databaseOf(one)).length),
    [1, 0],
  );
});

test('a damaged database', { skip: noDesktop }, async (t) => {
  const { env, answer, windowNamed } = await openDesktop();
  const project = copyProject();
  // No window may keep the app from restarting.
  write(
    project,
    'main/menu.ts',
    `${read(project, 'main/menu.ts')}
    app.on('browser-window-created', (_event, window) => window.on('close', (event) => event.preventDefault()));`,
  );
  await build(t, project, [], { MAIN_FAILURE_DIALOG_MS: '600000' });
  const DIALOG = 'Damaged data';
  const faults = {
    emptied: (file) => truncateSync(file),
    'cut short': (file) => truncateSync(file, 5000),
    missing: (file) => unlinkSync(file),
  };

  for (const [name, harm] of Object.entries(faults))
    await t.test(`${name}: a job fails with the facts, and the dialog restores`, async (t) => {
      const data = await prepareData();
      harm(databaseOf(data));
      const before = existsSync(databaseOf(data)) && readFileSync(databaseOf(data));
      async function assertJobFails() {
        const job = startApp(t, data, [`--export=${join(data, 'a.csv')}`], { project, env });
        assert.equal(await exitCodeOf(job), 1);
        assert.match(
          job.output,
          /app\.sqlite is .* The newest sound backup is .*backups.app-.*, from .*\d{4}/,
        );
      }
      await assertJobFails();
      const { page } = await launch(t, { data, project, env });
      const waiting = descriptionsIn(page);
      await windowNamed(DIALOG);
      await assertJobFails(); // This one is handed over.
      await answer(DIALOG, 0.15);
      assert.deepEqual(await waiting, ['backed up']);
      if (before) assert.deepEqual(keptFile(data), before);
    });

  await t.test('with no backup, Quit changes nothing and Start Empty keeps the file', async (t) => {
    const data = tempFolder();
    write(data, 'data/app.sqlite', 'junk'.repeat(2000));
    const running = startApp(t, data, [], { project, env });
    await answer(DIALOG, 0.75);
    assert.equal(await exitCodeOf(running), 1);
    assert.match(running.output, /There is no sound backup/);
    assert.deepEqual(readdirSync(join(data, 'data')), ['app.sqlite']);

    const { page } = await launch(t, { data, project, env });
    await answer(DIALOG, 0.25);
    assert.deepEqual(await descriptionsIn(page), []);
    assert.equal(String(keptFile(data)), 'junk'.repeat(2000));
  });

  await t.test('damage that only a query finds is put right between two runs', async (t) => {
    const data = await prepareData();
    const bytes = readFileSync(databaseOf(data)).fill(7, 4096, 8192); // The page of the tasks.
    writeFileSync(databaseOf(data), bytes);
    const running = startApp(t, data, [], { project, env });
    await answer(DIALOG, 0.1);
    assert.equal(await exitCodeOf(running), 0);
    assert.deepEqual(keptFile(data), bytes);
    assert.deepEqual(await descriptionsIn((await launch(t, { data, project, env })).page), [
      'backed up',
    ]);
  });
});

test(
  'a read-only data folder is named as such',
  { skip: process.platform !== 'linux' },
  async (t) => {
    const data = await prepareData();
    chmodSync(data, 0o555);
    t.after(() => chmodSync(data, 0o755));
    const asUser =
      process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override,-fowner'] : [];
    for (const job of [[], [`--export=${join(tempFolder(), 'a.csv')}`]]) {
      const [command, ...args] = [
        ...asUser,
        electron.executable,
        ...electron.switches,
        '.',
        `--user-data-dir=${data}`,
        ...job,
      ];
      const running = start(t, command, args);
      assert.equal(await exitCodeOf(running), 1);
      assert.match(running.output, /cannot be written, because it is read-only/);
      assert.doesNotMatch(running.output, /already running/);
    }
  },
);

/** A data folder whose data/ is a disk of its own. */
function smallDisk(t, megabytes) {
  const data = tempFolder();
  const folder = join(data, 'data');
  mkdirSync(folder);
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', `size=${megabytes}m`, 'tmpfs', folder]).status !== 0)
    return void t.skip('needs the right to mount a tmpfs');
  t.after(() => spawnSync('umount', ['--lazy', folder]));
  const free = () => statfsSync(folder).bavail * statfsSync(folder).bsize;
  return {
    data,
    folder,
    free,
    leave: (bytes) => write(folder, 'filler', Buffer.alloc(free() - bytes)),
  };
}

test('on a full disk', async (t) => {
  await t.test('a migration says so, and leaves nothing behind', (t) => {
    const disk = smallDisk(t, 16);
    if (!disk) return;
    const file = databaseOf(disk.data);
    const fill = 'INSERT INTO big VALUES (zeroblob(5000000))';
    const first = `CREATE TABLE big (bytes); ${fill}`;
    openDatabase(file, [first]).close();
    const migrate = () => openDatabase(file, [first, `${fill}; ${fill}`]);
    const filler = disk.leave(3_000_000);
    assert.throws(migrate, { code: 'disk-full' }); // In its backup.
    assert.deepEqual(readdirSync(disk.folder).sort(), ['app.sqlite', 'filler']);
    unlinkSync(filler);
    assert.throws(migrate, { code: 'disk-full' }); // In its statements.
    openDatabase(file, [first]).close();
  });

  await t.test('a backup is skipped, with a line in the log', async (t) => {
    const disk = smallDisk(t, 4);
    if (!disk) return;
    await prepareData({ hasBackup: false, data: disk.data });
    disk.leave(60_000);
    const { page } = await launch(t, { data: disk.data });
    await logged(disk.data, /The backup was skipped: The disk is full/);
    assert.deepEqual(await descriptionsIn(page), ['later', 'backed up']);
  });

  await t.test('a failed import gives the space back', async (t) => {
    const disk = smallDisk(t, 12);
    if (!disk) return;
    await prepareData({ data: disk.data });
    const rows = Array.from({ length: 200_000 }, (_, index) => `task number ${index}\n`);
    const csv = write(tempFolder(), 'a.csv', `description\n${rows.join('')}`);
    const job = startApp(t, disk.data, [`--import=${csv}`]);
    assert.equal(await exitCodeOf(job), 1);
    assert.match(job.output, /Nothing was imported.*The disk is full/);
    assert.ok(disk.free() > 11_000_000, `${disk.free()} bytes are free`);
    assert.equal(await exitCodeOf(startApp(t, disk.data, [`--export=${csv}`])), 0);
    assert.equal(read(csv, '').trim().split('\n').length, 3);
  });
});
