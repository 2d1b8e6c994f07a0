import assert from 'node:assert/strict';
import { test } from 'node:test';
import { launch, logOf } from '../helpers/app.ts';
import { copyProject, read, tempFolder, write } from '../helpers/folders.ts';
import { build, startApp } from '../helpers/processes.ts';
import { until } from '../helpers/wait.ts';
import { html } from '../support/edits.ts';

test('a broken build says why', async (t) => {
  const project = copyProject();
  const buildWith = async (file, code) => {
    write(project, file, code + read('.', file));
    await build(t, project, [], { MAIN_FAILURE_DIALOG_MS: '1' });
  };

  await t.test('a preload that fails is shown, and Reload goes back to the page', async (t) => {
    await buildWith(
      'preload/index.ts',
      "if (location.pathname.includes('home') && !sessionStorage.tried) { sessionStorage.tried = 1; throw new Error('bad preload'); }\n",
    );
    const { page } = await launch(t, { project });
    await page.getByText('bad preload').waitFor();
    await page.getByRole('button', { name: 'Reload' }).click();
    await page.waitForURL(/home/);
  });

  await t.test('a bridge that does not come is explained', async (t) => {
    write(project, 'out/preload/index.mjs', '');
    write(project, 'out/preload/index.cjs', '');
    await (await launch(t, { project })).page.getByText('has not provided window.api').waitFor();
  });

  await t.test('a page that has waited for the bridge gets its own HTML back', async (t) => {
    write(project, 'renderer/home/index.html', html('<p id="app">Own</p>'));
    write(
      project,
      'renderer/home/index.ts',
      `import { whenBridged } from '../shell/mount.ts';
      await whenBridged(); document.querySelector('#app').append(' and ready');`,
    );
    await build(t, project);
    for (const ending of ['mjs', 'cjs']) write(project, `out/preload/index.${ending}`, '');
    const { page } = await launch(t, { project });
    await page.getByText('has not provided window.api').waitFor();
    await page.evaluate(() => void (window.api = {}));
    await page.getByText('Own and ready').waitFor();
  });

  await t.test('a throw while main loads exits with 1', async (t) => {
    await buildWith('main/menu.ts', "if (process.pid) throw new Error('bad import');\n");
    const { code, output } = await startApp(t, tempFolder(), [], { project }).exited;
    assert.equal(code, 1);
    assert.match(output, /bad import[^]*main.menu\.js/);
  });

  await t.test('the watchdog logs a deadlock that the build cannot see', async (t) => {
    await buildWith(
      'main/menu.ts',
      "import electron from 'electron';\nawait Promise.race([electron.app.whenReady()]);\n",
    );
    const data = tempFolder();
    await startApp(t, data, [], { project }).printed(/\[ready-deadlock\]/);
    await until(() => logOf(data).includes('[ready-deadlock]'));
  });

  await t.test(
    'a slow start is no deadlock, and nor is a second instance that waits for its job',
    async (t) => {
      write(
        project,
        'main/jobs.ts',
        `export const jobFor = (argv) => argv.includes('--wait')
      ? { run: () => new Promise(() => console.log('The job runs.')) } : undefined;`,
      );
      await buildWith(
        'main/menu.ts',
        `import electron from 'electron';
      void electron.app.whenReady().then(String);
      if (process.argv.includes('--slow')) await new Promise((done) => setTimeout(done, 60_000));\n`,
      );
      const data = tempFolder();
      const first = startApp(t, data, [], { project });
      await until(() => logOf(data).includes('Started'));
      const second = startApp(t, data, ['--wait'], { project });
      await first.printed(/The job runs/);
      // This one began later, so the second's watchdog would have spoken by now.
      const slow = startApp(t, tempFolder(), ['--slow'], { project });
      await slow.printed(/Still starting/);
      assert.doesNotMatch(slow.output + second.output, /ready-deadlock/);
      assert.doesNotMatch(second.output, /Still starting/);
    },
  );
});
