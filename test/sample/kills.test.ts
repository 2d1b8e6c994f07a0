// `KILLS=500 npm test -- sample/kills` is the long run.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { migrations } from '../../main/database/migrations.ts';
import { openDatabase } from '../../main/database/open.ts';
import { unwrap } from '../../shared/errors.ts';
import { attach } from '../helpers/app.ts';
import { tempFolder, write } from '../helpers/folders.ts';
import { start, startApp } from '../helpers/processes.ts';
import { openUnsafely, ROWS, stepsTo } from './kills.child.ts';

const KILLS = Number(process.env.KILLS ?? 11);
const APP_KILLS = Math.max(3, Math.round(KILLS / 25));
const SCENARIOS = ['first launch', 'single write', 'large transaction', 'migration'];
const moments = (numRuns, max) => fc.sample(fc.noBias(fc.nat(max)), { seed: 1, numRuns });
const assertSound = (db) =>
  assert.deepEqual(db.all('PRAGMA integrity_check'), [{ integrity_check: 'ok' }]);

async function killAndCheck(t, scenario, moment) {
  const file = join(tempFolder(), 'app.sqlite');
  const writer = start(t, process.execPath, [
    '--import',
    'tsx',
    'test/sample/kills.child.ts',
    file,
    scenario,
  ]);
  await writer.printed(/^\d+\n/);
  await sleep(moment);
  const acknowledged = Number((await writer.kill()).output.trim().split('\n').at(-1));

  const isMigration = scenario === 'migration';
  const db =
    scenario === 'default journal'
      ? openUnsafely(file)
      : openDatabase(file, stepsTo(isMigration ? acknowledged + 1 : 0));
  try {
    assertSound(db);
    const { count, low, high } = db.get(
      'SELECT count(*) count, min(round) low, max(round) high FROM rows',
    ) as Record<string, number>;
    assert.deepEqual([count, low], [ROWS, high], 'half applied');
    if (isMigration) assert.equal(low, acknowledged + 1);
    assert.ok(
      (scenario === 'single write' ? Number(db.get('SELECT count(*) n FROM singles')?.n) : low) >=
        acknowledged,
      'a write is lost',
    );
  } finally {
    db.close();
  }
}

test(`${KILLS - APP_KILLS} kills of a writer lose nothing`, async (t) => {
  for (const [index, moment] of moments(KILLS - APP_KILLS, 150).entries())
    await killAndCheck(t, SCENARIOS[index % 4], moment);
});

test('kills of a writer fail the check in the driver’s default journal mode', async (t) => {
  await assert.rejects(async () => {
    for (const moment of moments(20, 150)) await killAndCheck(t, 'default journal', moment);
  }, /half applied|malformed|integrity_check/);
});

test(`${APP_KILLS} kills of the whole app, in an import with edits going on, lose nothing`, async (t) => {
  const rows = 40_000;
  const csv = write(tempFolder(), 'a.csv', `description\n${'imported\n'.repeat(rows)}`);
  const data = tempFolder();
  let acknowledged = 0;
  for (const moment of [...moments(APP_KILLS, 1200), undefined]) {
    const running = startApp(t, data, ['--remote-debugging-port=0']);
    const { page } = await attach(running);
    const count = async (search) =>
      unwrap(await page.evaluate((query) => window.api.tasks.list(query), { search })).total;
    assert.ok((await count('typed')) >= acknowledged);
    assert.equal((await count('imported')) % rows, 0);
    if (moment !== undefined) {
      startApp(t, data, [`--import=${csv}`]);
      await page.getByRole('progressbar', { name: 'Progress' }).waitFor();
      const killed = sleep(moment).then(() => running.kill());
      while (
        await page
          .evaluate(() => window.api.tasks.add({ description: 'typed' }))
          .then(
            ({ ok }) => ok,
            () => false,
          )
      )
        acknowledged++;
      await killed;
    }
    await running.kill();
  }
  assert.ok(acknowledged > 0);
  const db = openDatabase(join(data, 'data/app.sqlite'), migrations);
  assertSound(db);
  db.close();
});
