// The tooling's table of versions, against the Electron that runs this test.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { chromiumOf, has, nodeOf } from '../../scripts/analysis/runtime/features.ts';
import { tempFolder, writeAll } from '../helpers/folders.ts';
import { electron, startApp } from '../helpers/processes.ts';

const PROBE = {
  'package.json': '{ "main": "main.mjs" }',
  'data.json': '1',
  'module.mjs': 'export default 1;',
  'with.mjs': "import './data.json' with { type: 'json' };",
  'assert.mjs': "import './data.json' assert { type: 'json' };",
  'main.mjs': `
    import * as electron from 'electron';
    import { createRequire } from 'node:module';
    const works = (attempt) => Promise.resolve().then(attempt).then(() => true, () => false);
    const features = {
      WebContentsView: 'WebContentsView' in electron,
      'import attributes': await works(() => import('./with.mjs')),
      'no import assertions': !(await works(() => import('./assert.mjs'))),
      'import.meta.dirname': Boolean(import.meta.dirname),
      'require(esm)': await works(() => createRequire(import.meta.url)('./module.mjs')),
      'node:sqlite': await works(() => import('node:sqlite')),
    };
    console.log(JSON.stringify({ features, versions: process.versions }));
    electron.app.exit();`,
};

test('the version table says what this Electron has', async (t) => {
  const running = startApp(t, tempFolder(), [], { project: writeAll(tempFolder(), PROBE) });
  const { features, versions } = JSON.parse((await running.printed(/^\{"features.*\}$/m))[0]);
  const major = parseInt(electron.version);
  assert.equal(versions.electron, electron.version);
  for (const [name, isThere] of Object.entries(features))
    await t.test(name, () => assert.equal(has(major, name, electron.version), isThere));
  assert.ok(chromiumOf(major) <= parseInt(versions.chrome), versions.chrome);
  assert.ok(
    nodeOf(major).localeCompare(versions.node, 'en', { numeric: true }) <= 0,
    versions.node,
  );
});
