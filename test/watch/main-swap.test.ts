import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { attach } from '../helpers/app.ts';
import { read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { isAlive, startApp } from '../helpers/processes.ts';
import { until } from '../helpers/wait.ts';
import { addAfter, change, put } from '../support/edits.ts';
import { startDev } from '../support/watch-mode.ts';

test('swaps in the sample', async (t) => {
  const { project, data, dev, pids, save, stop } = startDev(t);
  const { page } = await attach(dev);

  await t.test('a handler: the page shows the new answer, and keeps its state', async () => {
    await page.getByText('0 tasks').waitFor();
    await page.getByLabel('Description').fill('half typed');
    await page.evaluate(() => (window.isSamePage = true));
    const list =
      "list: async (query) => ({ ...(await database.run('listTasks', query)), total: 77 }),";
    await save(
      () => change(project, 'main/tasks/handlers.ts', /list: .*/, list),
      /Swapped main\/tasks\/handlers\.ts/,
    );
    await page.getByText('77 tasks').waitFor();
    await until(async () => (await page.getByLabel('Description').inputValue()) === 'half typed');
    assert.equal(await page.evaluate(() => window.isSamePage), true);
  });

  await t.test('a handler and a query during an import: no row and no call is lost', async (t) => {
    const importing = startApp(t, data, [
      `--import=${write(data, 'a.csv', `description\n${'row\n'.repeat(200_000)}`)}`,
    ]);
    await page.getByRole('progressbar', { name: 'Progress' }).waitFor();
    await page.evaluate(() => {
      window.adding = (async () => {
        const results = [];
        while (!window.enough)
          results.push((await window.api.tasks.add({ description: 'typed' })).ok);
        return results;
      })();
    });
    await save(
      () => put(project, 'main/tasks/handlers.ts', read('.', 'main/tasks/handlers.ts')),
      /Swapped/,
    );
    await save(
      () => change(project, 'main/tasks/list.ts', 'total };\n}', "total, mark: 'new' };\n}"),
      /Swapped main\/tasks\/list\.ts/,
    );
    const results = await page.evaluate(() => ((window.enough = true), window.adding));
    assert.match((await importing.exited).output, /Imported 200,000 tasks/);
    assert.deepEqual(new Set(results), new Set([true]));
    const { total, mark } = (await page.evaluate(() => window.api.tasks.list())).value;
    assert.deepEqual([total, mark, pids().length], [200_000 + results.length, 'new', 1]);
  });
  await stop();
});

const feature = (word, { top = '', setUp = '' } = {}) => `
  import { app } from 'electron';
  import { once } from 'node:events';
  import { createServer } from 'node:net';
  import { Worker } from 'node:worker_threads';
  import { backgroundPath } from './built-files.ts';
  import { beforeExit } from './quit.ts';
  ${top}
  export function createProbe(shell) {
    const listener = () => createServer;
    app.on('probe', listener);
    beforeExit(() => app.off('probe', listener));
    let worker;
    beforeExit(() => worker?.terminate());
    ${setUp}
    return {
      word: () => '${word}',
      async *words() { for (;;) yield '${word}'; },
      async echo() { (worker ??= new Worker(backgroundPath('echo.worker'))).postMessage(0); return (await once(worker, 'message'))[0]; },
      load: async (name) => (await import(\`./parts/\${name}.ts\`)).default,
      open: () => shell.windows.open('loaders', { params: { a: 1 } }),
      usage: () => ({ listeners: app.listenerCount('probe'), processes: app.getAppMetrics().length, bytes: process.memoryUsage.rss() }),
    };
  }`;
const echo = (word) =>
  `import { parentPort } from 'node:worker_threads'; parentPort.on('message', () => parentPort.postMessage('${word}'));`;

test('swaps in a team’s app', async (t) => {
  const sibling = writeAll(tempFolder(), {
    'package.json': '{ "name": "sibling", "type": "module", "exports": "./index.ts" }',
    'index.ts': "export default 'near';",
  });
  const { project, dev, pids, save, saveAndRestart, stop } = startDev(t, [], (folder) => {
    writeAll(folder, {
      'main/probe.ts': feature('one'),
      'main/echo.worker.ts': echo('first'),
      'main/parts/linked.ts': "export { default } from 'sibling';",
    });
    mkdirSync(join(folder, 'main/node_modules'));
    symlinkSync(sibling, join(folder, 'main/node_modules/sibling'), 'junction');
    const methods = ['word', 'echo', 'load', 'open', 'usage'].map(
      (name) => `${name}: method(v.any()).returns(),`,
    );
    addAfter(folder, 'shared/contract.ts', 'event, method', ', stream');
    addAfter(
      folder,
      'shared/contract.ts',
      'contract = {',
      `probe: { ${methods.join('')} words: stream(v.any()).yields() },`,
    );
    addAfter(
      folder,
      'main/handlers.ts',
      "import { app } from 'electron';",
      "import { createProbe } from './probe.ts';",
    );
    addAfter(folder, 'main/handlers.ts', '  return {', 'probe: createProbe(shell),');
  });
  let { page } = await attach(dev);
  // A page that is reloading just then is asked again.
  const call = (name, input) =>
    until(() =>
      page
        .evaluate(
          async ([key, given]) => {
            const { ok, value, error } = await window.api.probe[key](given);
            return ok ? (value ?? true) : error.message;
          },
          [name, input],
        )
        .catch(() => undefined),
    );
  const swapIn = (text, pattern = /Swapped main\/probe\.ts/) =>
    save(() => put(project, 'main/probe.ts', text), pattern);

  await t.test('a stream goes on with the old code, and new calls get the new', async () => {
    await page.evaluate(
      () =>
        void (window.call = window.api.probe.words(
          0,
          (word) => new Promise((go) => Object.assign(window, { word, go })),
        )),
    );
    await page.waitForFunction(() => window.word);
    await swapIn(feature('two'));
    assert.equal(await call('word'), 'two');
    await page.evaluate(() => ((window.word = ''), window.go()));
    assert.equal(await until(() => page.evaluate(() => window.word)), 'one');
    assert.equal((await call('usage')).listeners, 2);
    await page.evaluate(() => window.call.cancel());
    await until(async () => (await call('usage')).listeners === 1);
  });

  await t.test('code that throws as it loads, or is set up, leaves the old in place', async () => {
    for (const part of ['top', 'setUp']) {
      await swapIn(
        feature('three', { [part]: "if (process.pid) throw new Error('broken');" }),
        /broken\n.*probe\.ts[^]*old code goes on/,
      );
      assert.deepEqual([await call('word'), (await call('usage')).listeners], ['two', 1]);
    }
    await swapIn(feature('four'));
    await save(
      () =>
        change(project, 'main/tasks/list.ts', /^/, "if (process.pid) throw new Error('broken');"),
      /old code goes on/,
    );
    assert.equal((await page.evaluate(() => window.api.tasks.list())).ok, true);
    await save(
      () => put(project, 'main/tasks/list.ts', read('.', 'main/tasks/list.ts')),
      /Swapped/,
    );
  });

  await t.test('a worker that a feature holds is replaced', async () => {
    assert.equal(await call('echo'), 'first');
    await save(
      () => put(project, 'main/echo.worker.ts', echo('second')),
      /Swapped main\/echo\.worker\.ts/,
    );
    assert.equal(await call('echo'), 'second');
  });

  await t.test(
    'a new file that a variable import matches, and a linked package, are followed',
    async () => {
      await save(() => put(project, 'main/parts/new.ts', "export default 'new';"), /Swapped/);
      assert.deepEqual([await call('load', 'new'), await call('load', 'linked')], ['new', 'near']);
      write(sibling, 'index.ts', "export default 'far';");
      await until(async () => (await call('load', 'linked')) === 'far');
    },
  );

  await t.test('a new method needs no restart', async () => {
    await swapIn(feature('five').replace('word: ()', "extra: () => 'extra', word: ()"));
    await save(
      () =>
        change(project, 'shared/contract.ts', 'probe: {', '$& extra: method(v.any()).returns(),'),
      /Swapped shared\/contract\.ts/,
    );
    assert.equal(await call('extra'), 'extra');
  });

  await t.test('200 swaps leave no listener or process, and add less than 50 MB', async () => {
    const before = await call('usage');
    for (let count = 0; count < 200; count++) await swapIn(feature(`swap ${count}`));
    assert.equal(await call('word'), 'swap 199');
    const after = await call('usage');
    assert.deepEqual([after.listeners, pids().length], [1, 1]);
    assert.ok(after.processes <= before.processes);
    assert.ok(after.bytes - before.bytes < 50e6, `${after.bytes - before.bytes} bytes`);
    t.diagnostic(`Main grew by ${((after.bytes - before.bytes) / 1e6).toFixed(1)} MB.`);
  });

  await t.test(
    'a change that cannot be swapped restarts, says why, and brings windows and state back',
    async () => {
      await call('open');
      await (await attach(dev, '/loaders/')).page.getByText('ready', { exact: true }).waitFor();
      await page.getByLabel('Description').fill('kept');
      const reason = /main\/boot\.ts imports main\/index\.ts, which imports main\/menu\.ts/;
      ({ page } = await saveAndRestart(
        () => change(project, 'main/menu.ts', 'New Window', 'Another'),
        reason,
      ));
      await until(async () => (await page.getByLabel('Description').inputValue()) === 'kept');
      await attach(dev, '/loaders/index.html?a=1');
    },
  );

  await t.test('code that would be left running restarts the app', async () => {
    const leftovers = {
      'a timer': 'setInterval(() => {}, 1e6);',
      'a listener': "app.on('other', () => {});",
      'a server': "createServer().listen(0, '127.0.0.1');",
    };
    for (const [what, setUp] of Object.entries(leftovers)) {
      await swapIn(feature('before', { setUp }));
      ({ page } = await saveAndRestart(
        () => put(project, 'main/probe.ts', feature('after')),
        new RegExp(`${what}.* from main.probe\\.ts`),
      ));
    }
    await saveAndRestart(
      () => put(project, 'main/probe.ts', feature('global', { top: 'globalThis.a = 1;' })),
      /main\/probe\.ts acts on/,
    );
  });

  await t.test(
    'a spare Electron waits, and ends with watch mode',
    { skip: process.platform !== 'linux' },
    async () => {
      const { pid } = dev.child;
      const electrons = () =>
        readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')
          .split(' ')
          .filter(Boolean)
          .map(Number)
          .filter((child) => readFileSync(`/proc/${child}/comm`, 'utf8').startsWith('electron'));
      const both = await until(() => electrons().length === 2 && electrons());
      await stop();
      assert.deepEqual(both.filter(isAlive), []);
    },
  );
});
