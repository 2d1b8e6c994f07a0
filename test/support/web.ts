// The sample with the feature `web`, and with methods that let a test reach into either edition.
import { existsSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cachedSqlite } from '../../scripts/bench/cached-sqlite.ts';
import { copyProject, edit, write } from '../helpers/folders.ts';
import { inTime } from '../helpers/wait.ts';
import { addAfter } from './edits.ts';
import { succeed } from './projects.ts';

const CONTRACT = `probe: {
  query: method(v.tuple([v.string(), v.optional(v.unknown())])).returns<unknown>(),
  count: stream(v.number()).yields<number>(),
  hasCleanedUp: method(v.undefined()).returns<boolean>(),
  setting: method(v.optional(v.unknown())).returns<unknown>(),
  tell: method(v.picklist(['all', 'caller'])).returns<void>(),
  useWindow: method(v.undefined()).returns<void>(),
  onTold: event<string>(),
},`;

const HANDLERS = `import { log } from './log.ts';
let hasCleanedUp = false;
export const createProbes = ({ database, settings, emit, emitTo, windows }) => ({
  query: ([name, input]) => database.run(name, input),
  async *count(last) {
    hasCleanedUp = false;
    try {
      for (let n = 1; n <= last; n++) yield n;
      if (last === 2) throw new Error('Two is too few');
    } finally {
      hasCleanedUp = true;
    }
  },
  hasCleanedUp: () => hasCleanedUp,
  async setting(volume) {
    if (volume !== undefined) await settings.update({ volume });
    return settings.get().volume;
  },
  tell: (to, caller) => (log.info(to), (to === 'all' ? emit : emitTo(caller)).probe.onTold(to)),
  useWindow: () => windows.openSite('https://example.com'),
});`;

const QUERIES = `import { transaction } from './database/connection.ts';
let release;
const pause = () => new Promise((resolve) => setTimeout(resolve, 5));
const table = (db) => db.exec('DROP TABLE IF EXISTS t; CREATE TABLE t (n)');
const add = (db, n) => void db.run('INSERT INTO t VALUES (?)', n);
const numbers = (db) => db.all('SELECT n FROM t').map(({ n }) => n);
export const probeQueries = {
  sql: (db, [method, ...rest]) => db[method](...rest),
  prepared(db) {
    db.function('twice', (n) => 2 * n);
    const statement = db.prepare('SELECT twice(value) AS n FROM json_each(?)');
    const found = [statement.get('[1, 2]'), statement.all('[3]'), [...statement.iterate('[4, 5]')]];
    statement.finalize();
    return [found, statement.isFinalized];
  },
  async transactions(db) {
    table(db);
    const outer = (n, fails) => transaction(db, async () => {
      add(db, n);
      await pause();
      await transaction(db, async () => { await pause(); add(db, n + 1); throw new Error('inner'); }).catch(() => {});
      const lazy = (n) => ({ then: (done) => done(transaction(db, () => add(db, n))) });
      await lazy(n + 2);
      await (async () => lazy(n + 3))();
      await pause().then(() => lazy(n + 4));
      await Promise.all([lazy(n + 5)]);
      if (fails) throw new Error('outer');
    });
    const ends = await Promise.allSettled([outer(10), outer(20, true), outer(30)]);
    return [ends.map(({ status, reason }) => reason?.message ?? status), numbers(db)];
  },
  leaveOpen(db) {
    table(db);
    db.exec('BEGIN');
    add(db, 1);
    throw new Error('Left open');
  },
  numbers,
  wait: () => new Promise((resolve) => (release = resolve)),
  release: () => release(),
  // These two say where they are, and then hang, so that a test can end the tab just there.
  async hangBeforeWrite(db, description) {
    await hangOnce(description);
    db.run("INSERT INTO tasks (id, description, priority) VALUES (?, ?, 2)", [crypto.randomUUID(), description]);
  },
  async hangAfterWrite(db, description) {
    db.run("INSERT INTO tasks (id, description, priority) VALUES (?, ?, 2)", [crypto.randomUUID(), description]);
    await hangOnce(description);
  },
};
async function hangOnce(name) {
  if (await caches.has(name)) return;
  await caches.open(name);
  await new Promise(() => {});
}`;

/** The copies of this project share our node_modules, so SQLite's package goes into the folder above them. */
async function provideSqlite(project) {
  const above = join(dirname(project), 'node_modules');
  if (!existsSync(above)) symlinkSync(await cachedSqlite(), above);
}

export async function sampleWithWeb(t) {
  const project = copyProject();
  await provideSqlite(project);
  await succeed(t, project, ['add', 'web', '--no-install']);

  write(project, 'main/probes.ts', HANDLERS);
  write(project, 'main/probe-queries.ts', QUERIES);
  edit(project, 'shared/contract.ts', 'event, method', 'event, method, stream');
  addAfter(project, 'shared/contract.ts', 'contract = {', CONTRACT);
  addAfter(
    project,
    'main/settings-schema.ts',
    'settingsSchema = {',
    'volume: v.optional(v.number(), 5),',
  );
  edit(
    project,
    'main/database/queries.ts',
    'import',
    "import { probeQueries } from '../probe-queries.ts';\nimport",
  );
  addAfter(project, 'main/database/queries.ts', 'queries = {', '...probeQueries,');
  for (const file of ['main/handlers.ts', 'web/handlers.ts']) {
    edit(project, file, 'import', "import { createProbes } from '../main/probes.ts';\nimport");
    addAfter(project, file, '  return {', 'probe: createProbes(shell),');
  }
  return project;
}

/** `call(page, 'tasks.add', input)` resolves to the result. */
export const call = (page, method, input) =>
  inTime(
    page.evaluate(
      ([[feature, name], value]) => window.api[feature][name](value),
      [method.split('.'), input],
    ),
    () => `an answer to ${method}`,
  );

export async function openTab(browser, url) {
  const page = await browser.newPage();
  await page.goto(url);
  await page
    .getByText(/No tasks yet|\d tasks?/)
    .first()
    .waitFor();
  return page;
}

export async function descriptionsIn(page) {
  const { value, error } = await call(page, 'tasks.list', { sort: 'oldest', limit: 500 });
  if (error) throw new Error(error.message);
  return value.rows.map(({ description }) => description);
}
