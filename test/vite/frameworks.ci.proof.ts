// A project of each framework, as a team gets it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { npm } from '../../scripts/lib/processes.ts';
import { attach, launch, logOf } from '../helpers/app.ts';
import { copyProject, edit, read, write } from '../helpers/folders.ts';
import { notOnLinux } from '../helpers/packaged.ts';
import { startScript } from '../helpers/processes.ts';
import { until } from '../helpers/wait.ts';
import { addAfter, html } from '../support/edits.ts';
import { commit } from '../support/git.ts';
import { assign, shows } from '../support/pages.ts';
import { installFramework, node, succeed } from '../support/projects.ts';
import { recordConnectedPorts, startDev } from '../support/watch-mode.ts';

const COMPONENTS = { react: 'App.tsx', vue: 'App.vue', svelte: 'App.svelte' };

for (const [framework, name] of Object.entries(COMPONENTS))
  test(`--framework ${framework}`, { skip: notOnLinux }, async (t) => {
    const project = await installFramework(t, framework);
    const component = `renderer/home/${name}`;

    await t.test('its lock file is the one that npm would write', () => {
      const made = read(project, 'package-lock.json');
      npm(['install', '--package-lock-only', '--no-audit', '--prefer-offline'], { cwd: project });
      assert.equal(read(project, 'package-lock.json'), made);
    });

    await t.test('it takes a later template’s change, and stays of its kind', async (t) => {
      commit(project);
      const later = copyProject();
      edit(later, `create/frameworks/${framework}/${component}`, 'is running.', 'runs.');
      const { code, output } = await node(t, ['create/index.js', '--upgrade', project], later);
      assert.equal(code, 0, output);
      assert.deepEqual(output.split('\n\n')[0], `replaced ${component}`);
    });

    await t.test('check, with no return type and with a generated file', async (t) => {
      const good = read(project, component);
      t.after(() => write(project, component, good));
      edit(project, component, 'askMain(): Promise<void>', 'askMain()');
      write(project, 'renderer/home/routes.gen.ts', 'export const  unused: any = 1 == 1');
      write(project, 'renderer/components/ui/card.ts', 'export const unused = 1;\n');
      await succeed(t, project, ['check']);
    });

    await t.test('check finds a wrong call in a component', async (t) => {
      const good = read(project, component);
      t.after(() => write(project, component, good));
      edit(project, component, 'api.app.info', 'api.app.inof');
      const { code, output } = await startScript(t, project, ['check']).exited;
      assert.match(output, /FAIL {2}Types[^]*'inof' does not exist/);
      assert.equal(code, 1);
    });

    await t.test('its tests, with the packaged app', async (t) => {
      const { code, output } = await startScript(t, project, ['test']).exited;
      assert.equal(code, 0, output);
      assert.match(output, /✔ the packaged app/);
    });

    await t.test('watch mode', async (t) => {
      const { dev, data, save, stop } = startDev(t, [], undefined, project);
      const { page } = await attach(dev);
      await page.getByRole('button').click();
      await page.getByText(/^Version/).waitFor();
      await page.evaluate(() => void (window.isSame = true));

      await save(
        () => edit(project, 'main/handlers.ts', 'app.getVersion()', "'7.7'"),
        /keeps its state/,
      );
      assert.match(await page.getByRole('status').textContent(), /^Version 0\.1/);

      edit(project, component, 'Ask main', 'Ask again');
      await page.getByText('Ask again').waitFor();
      assert.ok(await page.evaluate(() => window.isSame));
      // Svelte starts a saved component afresh.
      if (framework !== 'svelte')
        assert.match(await page.getByRole('status').textContent(), /^Version 0\.1/);

      const connectedPorts = recordConnectedPorts(page);
      write(project, 'shared/word.ts', "document.title = 'Aliased';");
      const [, port] = await save(
        () =>
          addAfter(
            project,
            'renderer/tsconfig.json',
            '"compilerOptions": {',
            '"paths": { "word": ["../shared/word.ts"] },',
          ),
        /Vite serves the pages from [\d.]+:(\d+) /,
      );
      // A save that meets a page that is still loading has it reloaded once more.
      await until(() => connectedPorts.includes(port));
      await page.waitForLoadState();
      edit(project, component, '// Listening', "void import('word');\n// Listening");
      await page.waitForFunction(() => document.title === 'Aliased');

      await save(
        () =>
          void page.evaluate(
            () => void setTimeout(() => void window.api.app.info(new Proxy({}, {}))),
          ),
        /takes only plain data/,
      );

      // A component library's bars and dialogs lie high.
      await page.evaluate(() => {
        const bar = document.body.appendChild(document.createElement('div'));
        bar.style.cssText = 'position: fixed; inset: 0 0 auto; height: 9px; z-index: 99999';
      });
      const good = read(project, component);
      const line = good.split('\n').findIndex((one) => one.includes('// Listening')) + 1;
      const bad = "void import('node:fs'); // Listening";
      edit(project, component, '// Listening', bad);
      await page.getByText(new RegExp(`${name}:${line}:\\d+: \\[renderer-no-node`)).waitFor();
      assert.equal(await page.evaluate(() => document.elementFromPoint(4, 4).role), 'alert');
      edit(project, component, bad, '// Listening');
      await page.getByRole('alert').waitFor({ state: 'detached' });
      await page.getByRole('button').click();
      await page.getByText(/^Version 7\.7/).waitFor();

      if (framework === 'svelte') {
        await save(
          () => edit(project, component, '<main>', "<main>{#await import('fs')}{/await}"),
          /App\.svelte:\d+:\d+: \[renderer-no-node/,
        );
        await save(
          () => edit(project, component, '{/await}', '{/if}'),
          /\.svelte:\d+:\d+: Expected/,
        );
      }
      await stop();
      assert.doesNotMatch(logOf(data), /Refused/);
    });
  });

test('under Vite, styles and sanitizing are the same in watch mode and in a build', async (t) => {
  const project = await installFramework(t, 'react');
  addAfter(project, 'main/policy.ts', 'Policy = {', "trustedTypes: 'sanitize',");
  // With two pages, a build gives this sheet and the theme chunks of their own, in an order of its own.
  write(
    project,
    'renderer/team.css',
    ':root { --muted: red } @layer base { :root { --accent: green } }',
  );
  edit(project, 'renderer/home/index.tsx', "import './home.css';", "import '../team.css';");
  write(project, 'renderer/second/index.html', html());
  write(project, 'renderer/second/index.ts', "import '../team.css'; import '../shell/mount.ts';");

  async function assertUnchanged(page) {
    const style = (names) =>
      `${JSON.stringify(names)}.map((name) => getComputedStyle(document.body).getPropertyValue(name))`;
    await shows(page, style(['--muted', '--accent', 'font-size']), ['red', 'green', '16px']);
    assert.equal(await assign(page, '<b onclick="a()">b</b>'), '<b>b</b>');
    await page.goto('app://bundle/second/index.html');
    await shows(page, style(['--muted', '--accent', 'font-size']), ['red', 'green', '14px']);
  }
  const { dev, stop } = startDev(t, [], undefined, project);
  const { page } = await attach(dev);
  await page.getByRole('button').waitFor();
  await assertUnchanged(page);
  await stop();
  await succeed(t, project, ['build']);
  await assertUnchanged((await launch(t, { project })).page);
});
