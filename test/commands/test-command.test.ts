// `npm test` in a team's project.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { copyProject, edit, writeAll } from '../helpers/folders.ts';
import { isAlive, startScript } from '../helpers/processes.ts';
import { until } from '../helpers/wait.ts';

const IMPORTS = "import assert from 'node:assert/strict'; import { test } from 'node:test';";
/** With no Electron to be had, so a run that asks for one fails. */
const runTests = (t, project, ...args) =>
  startScript(t, project, ['test', ...args], {
    ELECTRON_OVERRIDE_DIST_PATH: join(project, 'none'),
  });

test('a failing test fails the run, with any usual extension and beside its source too', async (t) => {
  const files = [
    ...'test.tsx test.jsx test.js test.mjs test.mts spec.ts spec.tsx'
      .split(' ')
      .map((end, index) => `test/mine/${index}.${end}`),
    'renderer/mine/[id].test.tsx',
    'main/mine/a.test.ts',
  ];
  const failing = (file) => [file, `${IMPORTS} test('of ${file}', () => assert.fail());`];
  const project = writeAll(copyProject(), {
    ...Object.fromEntries(files.map(failing)),
    'test/mine/a.test.cjs': "require('node:test').test('of cjs', () => { throw 1; });",
    'test/mine/plain.test.js': "throw new Error('with no runner');",
  });
  const { code, output } = await runTests(t, project, 'mine/').exited;
  assert.equal(code, 1);
  for (const file of [...files, 'cjs']) assert.ok(output.includes(`✖ of ${file}`), output);
  assert.match(output, /ℹ pass 0\nℹ fail 11/);
});

test('a file that looks like a test and is not run is named', async (t) => {
  const mistaken = `${IMPORTS}\ntest('a', () => assert.fail());`;
  const project = writeAll(copyProject(), {
    'test/mine/a.test.ts': "import './shared-cases.ts';",
    'test/mine/shared-cases.ts': `${IMPORTS}\ntest('a', () => {});`,
    'test/mine/notes.ts': mistaken,
    'e2e/mine/a.test.ts': mistaken,
    'main/mine/notes_test.ts': mistaken,
    'main/mine/speed-test.ts': 'export const feature = 1;',
    'renderer/mine/__tests__/App.tsx': mistaken,
    'renderer/mine/App.test.tsx': "import { test } from 'vitest';",
    'test/mine/globals.spec.js': "describe('a', () => {});",
  });
  const { code, output } = await runTests(t, project, 'mine/').exited;
  assert.equal(code, 0, output);
  assert.deepEqual(output.match(/(?<=^Not run: )\S+ \w+/gm), [
    'e2e/mine/a.test.ts lies',
    'main/mine/notes_test.ts looks',
    'renderer/mine/App.test.tsx is',
    'renderer/mine/__tests__/App.tsx looks',
    'test/mine/globals.spec.js is',
    'test/mine/notes.ts looks',
  ]);
});

test('a component gets its JSX, stylesheets, assets and build-time values', async (t) => {
  const project = writeAll(copyProject(), {
    '.env.local': 'RENDERER_WORD=hello',
    'renderer/mine/a.css': 'p {}',
    'renderer/mine/a.module.css': '.big {}',
    'renderer/mine/a.svg': '<svg/>',
    'renderer/mine/Card.tsx': `import './a.css'; import styles from './a.module.css';
      import url from './a.svg'; import text from './a.svg?raw';
      export const Card = () => <p className={styles.big}>{import.meta.env.RENDERER_WORD} {url.slice(-5)} {text.length}</p>;`,
    'test/mine.test.tsx': `${IMPORTS} import { renderToStaticMarkup } from 'react-dom/server';
      import { Card } from '../renderer/mine/Card.tsx';
      test('card', () => assert.equal(renderToStaticMarkup(<Card />), '<p class="big">hello a.svg 6</p>'));`,
  });
  const { output } = await runTests(t, project, 'mine').exited;
  assert.match(output, /✔ card[^]*ℹ fail 0/);
});

test('--coverage measures the handlers, and names what it leaves out', async (t) => {
  const { code, output } = await runTests(
    t,
    copyProject(),
    '--coverage',
    'sample/handlers',
    'e2e/security',
  ).exited;
  assert.equal(code, 0, output);
  assert.match(output, /Not run with --coverage, .*: test\/e2e\/security\.test\.ts\./);
  assert.match(output, /handlers\.ts +\| +[1-9]\d+\.\d+ \|/);
});

test('--watch runs a test again when its handler is saved, and ends at a signal', async (t) => {
  const project = copyProject();
  const watching = runTests(t, project, '--watch', 'sample/handlers', 'e2e/security');
  await watching.printed(/Not run with --watch[^]*✔ the context menu/);
  edit(project, 'main/tasks/handlers.ts', 'emit.tasks.onChanged();', '');
  await watching.printed(/✖ an added task is stored/);
  watching.child.kill('SIGINT');
  await watching.exited;
  await until(() => !isAlive(-Number(watching.child.pid)));
});
