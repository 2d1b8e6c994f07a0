// out/prelink/ makes main start sooner, and changes nothing else.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { copyProject, edit, read, tempFolder, write } from '../helpers/folders.ts';
import { build, electron, startApp } from '../helpers/processes.ts';
import { addLoaderProbe, AS_NODE_LOADS, resultsOfProbe } from '../support/loader-probe.ts';
import { node } from '../support/projects.ts';

const hasHooks = parseInt(electron.version) >= 36;

test('prelinked modules', async (t) => {
  const project = addLoaderProbe(copyProject());
  await build(t, project);
  const launch = (env = {}) => startApp(t, tempFolder(), [], { project, env });
  async function withEdit(file, from, to, work) {
    const before = read(project, file);
    edit(project, file, from, to);
    await work().finally(() => write(project, file, before));
  }

  await t.test('run as they do without it, and after the hooks are gone', async () => {
    const { probed, answered } = await resultsOfProbe(launch());
    assert.deepEqual(probed, AS_NODE_LOADS);
    for (const file of ['main/index.js', 'main/probe/cycle-b.js', 'shared/contract.js'])
      assert.equal(answered.includes(file), hasHooks, file);
    await withEdit('out/main/boot.js', 'await import("../prelink/index.js");', '', async () => {
      assert.deepEqual(await resultsOfProbe(launch()), { probed, answered: [] });
    });
  });

  await t.test('are left to Node in an Electron where the hooks fail', async () => {
    const { probed, answered } = await resultsOfProbe(launch({ BREAK_HOOKS: '1' }));
    assert.deepEqual([probed, answered.includes('main/index.js')], [AS_NODE_LOADS, false]);
  });

  await t.test('are read from out/ as it is now, and a failure names its module', async () => {
    const failures = [
      [
        'import { gone } from "./first.js";',
        /'\.\/first\.js' does not provide an export named 'gone'/,
      ],
      ['import "gone";', /Cannot find package 'gone' imported from .*cycle-b\.js/],
    ];
    for (const [added, message] of failures)
      await withEdit('out/main/probe/cycle-b.js', 'import', `${added} import`, async () => {
        const running = launch();
        await running.printed(message);
        await running.printed(/cannot continue/);
        await running.kill();
      });
  });

  await t.test('are reported once by the checker, at the module that imports them', async () => {
    const checker = resolve('create/check.js');
    await withEdit('out/prelink/others.js', 'import', 'import "gone"; import', () =>
      withEdit('out/main/menu.js', 'import', 'import "gone"; import', async () => {
        const { output } = await node(t, [checker, '.'], project);
        assert.match(output, /out\/main\/menu\.js:1/);
        assert.doesNotMatch(output, /prelink/);
      }),
    );
  });
});

test('loader hooks that boot.ts registers see the app’s own modules', async (t) => {
  const project = copyProject();
  const hooks = `export async function load(url, context, next) {
    const loaded = await next(url, context);
    return url.endsWith('/main/menu.js') ? { ...loaded, source: 'console.log("HOOKED");' + loaded.source } : loaded;
  }`;
  const url = JSON.stringify(`data:text/javascript,${encodeURIComponent(hooks)}`);
  write(
    project,
    'main/hooks-of-loader.ts',
    `import { register } from 'node:module'; register(${url});`,
  );
  edit(
    project,
    'main/boot.ts',
    'handleFailures();',
    "await import('./hooks-of-loader.ts'); handleFailures();",
  );
  await build(t, project);
  await startApp(t, tempFolder(), [], { project }).printed(/HOOKED/);
});
