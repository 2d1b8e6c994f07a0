// What makes a package start sooner does not change what it runs.
import assert from 'node:assert/strict';
import { readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { remove } from '../../scripts/lib/remove.js';
import { pathsInArchive } from '../../scripts/package/inspect.ts';
import { copyProject, read, tempFolder, write } from '../helpers/folders.ts';
import { notOnLinux, packageApp, startPackaged } from '../helpers/packaged.ts';
import { allOf, fillCodeCache, wordsOf, writeVersion } from '../support/cached-scripts.ts';
import { addLoaderProbe, AS_NODE_LOADS, resultsOfProbe } from '../support/loader-probe.ts';

const REWRITING_HOOK = `
  const { readFileSync, writeFileSync } = require('node:fs');
  const file = 'out/main/version.js';
  module.exports = () => writeFileSync(file, readFileSync(file, 'utf8').replace('main-new', 'main-hooked'));`;

const hasCopyOfSources = ({ folder }) =>
  pathsInArchive(join(folder, 'resources/app.asar')).includes('/out/prelink/sources.json');

test('a packaged app', { skip: notOnLinux }, async (t) => {
  const [project, data] = [addLoaderProbe(copyProject()), tempFolder()];
  const configure = (line) =>
    write(project, 'electron-builder.yml', `${read(project, 'electron-builder.yml')}${line}\n`);
  writeVersion(project, 'old');
  const installed = await packageApp(t, project);
  const launch = () => startPackaged(t, installed, data);
  async function update() {
    const next = await packageApp(t, project);
    const hasCopy = hasCopyOfSources(next);
    remove(installed.folder);
    renameSync(next.folder, installed.folder);
    return { hasCopy };
  }

  await t.test('loads main from one file, as Node would from many', async () => {
    const { probed, answered } = await resultsOfProbe(startPackaged(t, installed, tempFolder()));
    assert.deepEqual(probed, AS_NODE_LOADS);
    assert.ok(hasCopyOfSources(installed) && answered.includes('main/probe/cycle-b.js'));
  });

  await t.test('runs no old code after an update in the same place', async () => {
    await fillCodeCache(launch, data, 'old');
    writeVersion(project, 'new');
    assert.deepEqual(await update(), { hasCopy: true });
    const running = launch();
    assert.deepEqual(await wordsOf(running), allOf('new'));
    await running.kill();
  });

  await t.test('runs what a hook has rewritten, and starts with one locale', async () => {
    write(project, 'hook.cjs', REWRITING_HOOK);
    configure('beforePack: ./hook.cjs');
    configure('electronLanguages: [en-US]');
    assert.deepEqual(await update(), { hasCopy: false });
    assert.ok((await wordsOf(launch())).includes('main-hooked'));
    assert.deepEqual(readdirSync(join(installed.folder, 'locales')), ['en-US.pak']);
  });
});
