import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { attach, launch } from '../helpers/app.ts';
import { copyProject, read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { build } from '../helpers/processes.ts';
import { change, put } from '../support/edits.ts';
import { shows } from '../support/pages.ts';
import { startDev } from '../support/watch-mode.ts';

const ran = (name) => `(globalThis.ran ??= []).push('${name}');`;
const manifest = (name, more) => JSON.stringify({ name, version: '1.0.0', ...more });
const PACKAGES = {
  'live/package.json': manifest('live', { type: 'module' }),
  'live/index.js': `import './live.css'; ${ran('live')}
    export let count = 0; export const hooks = []; export const raise = () => ++count;
    export const setUp = { use: (hook) => hooks.push(hook) };
    export default 'one'; export const picture = new URL('./picture.svg', import.meta.url).href;`,
  'live/live.css': 'body { opacity: 0.5; z-index: 1 }',
  'live/picture.svg': '<svg/>',
  'old/package.json': manifest('old'),
  'old/index.js': `${ran('old')} module.exports = Object.assign(() => 'called', { named: 'named' });`,
  'barrel/package.json': manifest('barrel', { type: 'module', sideEffects: false }),
  'barrel/index.js': "export * from './used.js'; export * from './unused.js';",
  'barrel/used.js': `${ran('used')} export const used = String('used');`,
  'barrel/unused.js': `${ran('unused')} export const unused = String('unused');`,
  'lazy/package.json': manifest('lazy', { type: 'module' }),
  'lazy/index.js': `${ran('lazy')} export const late = 'late';`,
  'waits/package.json': manifest('waits', { type: 'module' }),
  'waits/index.js': "export const waited = await Promise.resolve('waited');",
};
const VIEW = 'renderer/home/view.ts';
const PAGE = {
  'renderer/home/index.ts': `import './first.ts'; import 'live'; import './own.css'; import './second.ts';
    import './view.ts'; import { mount } from '../shell/mount.ts'; await mount('the-view');`,
  'renderer/home/own.css': 'body { z-index: 2 }',
  'renderer/home/first.ts': ran('first'),
  'renderer/home/second.ts': `import { hooks } from 'live'; ${ran('second')} hooks.push('hook');
    export const fail = () => { throw new Error('in second'); };`,
  [VIEW]: `import word, { count, hooks, picture, raise } from 'live';
    import old, { named } from 'old';
    import { used } from 'barrel';
    import { fail } from './second.ts';
    ${ran('view')}
    customElements.define('the-view', class extends HTMLElement {
      connectedCallback() {
        this.textContent = ['A', word, raise() === count, hooks, old(), named, used].join(' ');
        Object.assign(window, { fail, picture, load: async () => (await import('lazy')).late });
      }
    });`,
};
const ORDER = ['first', 'live', 'second', 'old', 'used', 'view'];
const prepare = (folder) => writeAll(writeAll(folder, PAGE) + '/renderer/node_modules', PACKAGES);
const text = () => document.querySelector('the-view').textContent;
const all = async () => [
  window.ran,
  document.querySelector('the-view').textContent,
  getComputedStyle(document.body).opacity + getComputedStyle(document.body).zIndex,
  await (await fetch(window.picture)).text(),
];
const AT_START = [ORDER, 'A one true hook called named used', '0.52', '<svg/>'];

test('a build gives the order and the text that watch mode has to match', async (t) => {
  const project = copyProject();
  prepare(project);
  await build(t, project);
  await shows((await launch(t, { project })).page, all, AT_START);
});

test('a page’s packages stay loaded', async (t) => {
  const { project, dev, pids, save, stop } = startDev(t, [], prepare);
  const { page } = await attach(dev);
  const inPackage = (file) => `renderer/node_modules/${file}`;
  const cached = () =>
    readdirSync(join(project, '.cache/packages')).map(
      (name) => statSync(join(project, '.cache/packages', name)).mtimeMs,
    );
  const saveView = (from, to, pattern = /Updated/) =>
    save(() => change(project, VIEW, from, to), pattern);

  await t.test('all runs in the order of a build, and means the same', async () => {
    await shows(page, all, AT_START);
    assert.equal(await page.evaluate(() => window.load()), 'late');
  });

  await t.test('a save runs only its module and those that import it', async () => {
    const before = cached();
    await saveView("'A'", "'B'");
    await shows(page, text, 'B one true hook called named used');
    await shows(page, () => window.ran, [...ORDER, 'lazy', 'view']);
    assert.deepEqual(cached(), before);
  });

  await t.test('a stack of a module from an earlier build points at its source', async () => {
    await save(
      () => void page.evaluate(() => setTimeout(() => window.fail())),
      /in second\n.*renderer.home.second\.ts:2:/,
    );
  });

  await t.test('a reload has the latest code', async () => {
    await page.reload();
    await shows(page, all, AT_START.with(1, 'B one true hook called named used'));
  });

  await t.test('a module with a side effect on a package reloads, and says why', async () => {
    await save(
      () => change(project, 'renderer/home/second.ts', "'hook'", "'other'"),
      /reloads, because renderer\/home\/second\.ts:1:\d+ acts on "live"/,
    );
    await shows(page, text, 'B one true other called named used');
  });

  await t.test('a module that exports the result of such a side effect reloads too', async () => {
    const added = "import { setUp } from 'live'; export const result = setUp.use('more');";
    await saveView(/$/, added);
    await shows(page, text, 'B one true other,more called named used');
    await saveView(added, '');
    await shows(page, text, 'B one true other called named used');
  });

  await t.test('a name that a package lacks is a mistake, as in a build', async () => {
    await saveView(
      'count, hooks',
      'absent as count, hooks',
      /view\.ts:1:.*No matching export.*"absent"/,
    );
    await saveView('absent as ', '', /works again/);
  });

  await t.test('a newly imported name and a changed package are picked up', async () => {
    await saveView('{ used }', '{ unused as used }');
    await shows(page, text, 'B one true other called named unused');
    change(project, inPackage('live/index.js'), "'one'", "'two'");
    await saveView("'B'", "'C'");
    await shows(page, text, 'C two true other called named unused');
  });

  await t.test('an install is picked up, with no save and no restart', async () => {
    change(project, inPackage('live/index.js'), "'two'", "'three'");
    change(project, 'package.json', '"devDependencies": {', '$& "live": "2.0.0",');
    write(project, 'package-lock.json', '{}');
    await shows(page, text, 'C three true other called named unused');
    assert.equal(pids().length, 1);
  });

  await t.test('a package that cannot be cached is bundled, and that is said', async () => {
    await saveView(
      "{ unused as used } from 'barrel'",
      "{ waited as used } from 'waits'",
      /because one of them has a top-level await/,
    );
    await shows(page, text, 'C three true other called named waited');
    await saveView("'C'", "'D'");
    await shows(page, text, 'D three true other called named waited');
  });

  await t.test('the next start takes the bundle from the cache', async (t) => {
    put(project, VIEW, PAGE[VIEW]);
    await shows(page, text, 'A three true other called named used');
    await stop();
    const before = cached();
    const again = startDev(t, [], () => {}, project);
    await shows((await attach(again.dev)).page, text, 'A three true other called named used');
    assert.deepEqual(cached(), before);
    await again.stop();
  });
});

test('main restarts for what it has read of an install, and its timeline leaves out the wait', async (t) => {
  const above = tempFolder(); // The project's own node_modules is a link to ours.
  const install = (version, word) =>
    writeAll(`${above}/node_modules/used`, {
      'package.json': manifest('used', { version }),
      'index.js': `module.exports = '${word}';`,
    });
  mkdirSync(`${above}/app`);
  const project = copyProject(`${above}/app`);
  const { dev, pids, save, saveAndRestart, stop } = startDev(
    t,
    [],
    (folder) => {
      install('1.0.0', 'old');
      change(folder, 'package.json', '"dependencies": {', '$& "used": "*",');
      const code =
        "import used from 'used'; import all from '../package.json'; import { timeline } from './startup/timeline.ts';";
      const says =
        "void app.whenReady().then(() => console.log('Runs', used, all.description, app.getVersion(), performance.now() - timeline.at(-1).end, performance.getEntriesByType('measure')[0].duration, 'ms'));";
      write(folder, 'main/index.ts', `${code}${read('.', 'main/index.ts')}${says}`);
    },
    project,
  );
  await attach(dev);
  await save(() => {
    change(project, 'package.json', '"dependencies": {', '$&"for-a-page":"1.0.0",');
    change(project, 'main/handlers.ts', 'name: app.name', "name: 'swapped'");
  }, /Swapped main\/handlers\.ts\n/);
  // A broken rule that leaves the file's outline as it was.
  await save(
    () => change(project, 'main/index.ts', 'claimAppId();', '$& await app.whenReady();'),
    /ready-deadlock/,
  );
  assert.equal(pids().length, 1);
  await save(() => change(project, 'main/index.ts', ' await app.whenReady();', ''), /works again/);

  await saveAndRestart(() => {
    install('2.0.0', 'new');
    write(project, 'package-lock.json', '{}');
  }, /the package "used" has changed/);
  const [, leftOut, waited] = await dev.printed(/Runs new .* (\S+) (\S+) ms/);
  assert.ok(Number(leftOut) >= Number(waited));
  await saveAndRestart(
    () => change(project, 'package.json', /"version": "[^"]*"/, '"version":"7.0.0"'),
    /the app's name or version/,
  );
  await dev.printed(/Runs new .* 7\.0\.0 /);
  await saveAndRestart(
    () => change(project, 'package.json', /"description": "/, '$&Changed '),
    /.*package\.json/,
  );
  await dev.printed(/Runs new Changed /);
  await stop();
});
