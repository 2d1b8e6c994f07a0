import assert from 'node:assert/strict';
import { test } from 'node:test';
import { copyProject, read, write, writeAll } from '../helpers/folders.ts';
import { startScript } from '../helpers/processes.ts';
import { checked } from './in-process.ts';

const HEAD =
  "import { BrowserWindow } from 'electron'; import { Worker } from 'node:worker_threads';";
const behindTwoImports = (code, last) =>
  checked({
    'main.js': HEAD + code,
    'start.cjs': "require('./a.cjs');",
    'a.cjs': "require('./b.cjs');",
    'b.cjs': last,
  }).said;
const CHAIN = 'Import chain: start.cjs > a.cjs > b.cjs.';

test('a finding in a worker shows the imports that lead to it', () => {
  assert.ok(
    behindTwoImports(
      "new Worker(new URL('start.cjs', import.meta.url));",
      "require('electron');",
    ).includes(CHAIN),
  );
});

test('a finding in a sandboxed preload shows the imports that lead to it', () => {
  const code =
    "new BrowserWindow({ webPreferences: { preload: import.meta.dirname + '/start.cjs' } });";
  assert.ok(behindTwoImports(code, "require('node:fs');").includes(CHAIN));
});

test('a finding in main shows no chain', () => {
  assert.match(
    behindTwoImports("import './start.cjs';", "require('./gone.js');"),
    /^There is no file for "\.\/gone\.js"\. Correct/,
  );
});

test('the build shows the chain by the names of the sources', async (t) => {
  const project = writeAll(copyProject(), {
    'main/job.worker.ts': "import './a.ts';",
    'main/a.ts': "import './b.ts';",
    'main/b.ts': "import 'electron';",
    'preload/bridge/a.ts': "import './b.ts';",
    'preload/bridge/b.ts': "import 'node:fs';",
  });
  write(project, 'preload/index.ts', `${read(project, 'preload/index.ts')}import './bridge/a.ts';`);
  const { output } = await startScript(t, project, ['build'], { APP_SANDBOX: 'true' }).exited;
  assert.ok(output.includes('chain: main/job.worker.ts > main/a.ts > main/b.ts.'), output);
  assert.ok(
    output.includes('chain: preload/index.ts > preload/bridge/a.ts > preload/bridge/b.ts.'),
    output,
  );
});
