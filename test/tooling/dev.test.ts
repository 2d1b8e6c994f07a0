import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { attach, logOf } from '../helpers/app.ts';
import { copyProject, read, tempFolder, write } from '../helpers/folders.ts';
import { isAlive, startScript } from '../helpers/processes.ts';
import { until } from '../helpers/wait.ts';

const element = (label, more = '') => `${more}
import { html, LitElement } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { mount } from '../shell/mount.ts';
@customElement('dev-probe')
class Probe extends LitElement {
  @state() clicks = 0;
  render() {
    return html\`<button @click=\${() => this.clicks++}>${label} \${this.clicks}</button><input />
      <div .style=\${'height: 50px; overflow: auto'}><p .style=\${'height: 900px'}></p></div>\`;
  }
}
await mount('dev-probe');`;

test('watch mode', async (t) => {
  const project = copyProject();
  const data = tempFolder();
  const HOME = 'renderer/home/index.ts';
  const prepend = (file, code) => write(project, file, `${code}\n${read('.', file)}`);
  write(project, HOME, 'const broken = ;');
  const dev = startScript(
    t,
    project,
    ['dev', `--user-data-dir=${data}`, '--remote-debugging-port=0', '--disable-gpu'],
    { MAIN_FAILURE_DIALOG_MS: '1' },
  );
  const pids = () =>
    [...dev.output.matchAll(/Started Electron \(pid (\d+)/g)].map(([, pid]) => Number(pid));

  await dev.printed(/renderer\/home\/index\.ts:1:16/);
  write(project, HOME, element('first'));
  const { page } = await attach(dev);
  const doing = async () =>
    [
      await page.locator('input').inputValue(),
      await page.locator('dev-probe div').evaluate((div) => div.scrollTop),
    ].join();
  const wasReloaded = () => page.evaluate(() => !window.isSamePage);

  await t.test('a component, saved by renaming, is swapped with its state', async () => {
    await page.getByText('first 0').click();
    await page.locator('input').fill('half typed');
    await page
      .locator('dev-probe div')
      .evaluate((div) => void (div.scrollTop = window.isSamePage = 300));
    renameSync(write(project, `${HOME}~`, element('second')), join(project, HOME));
    await page.getByText('second 1').waitFor();
    await until(async () => (await doing()) === 'half typed,300');
    assert.equal(await wasReloaded(), false);
  });

  await t.test('a stylesheet is swapped in place', async () => {
    prepend('renderer/shell/theme.css', 'body { opacity: 0.5 }');
    await page.waitForFunction(() => getComputedStyle(document.body).opacity === '0.5');
    assert.equal(await wasReloaded(), false);
  });

  await t.test('a broken rule shows over the last good build, until it is mended', async () => {
    write(project, HOME, element('broken', "import 'node:fs';"));
    await page.getByText('[renderer-no-node]').waitFor();
    await page.getByText('second 1').waitFor();
    write(project, HOME, element('third', "setTimeout(() => { throw new Error('in page'); });"));
    await page.getByText('[renderer-no-node]').waitFor({ state: 'detached' });
    await dev.printed(/\[renderer\] Uncaught Error: in page\n.*renderer.home.index\.ts:1:/);
  });

  await t.test('a preload reloads the page', async () => {
    prepend('preload/index.ts', "console.log(new Error('in preload').stack);");
    await dev.printed(/in preload\n.*(preload.index\.ts:1:|<anonymous>)/);
    await page.getByText('third 1').waitFor();
    assert.deepEqual([await wasReloaded(), pids().length], [true, 1]);
  });

  await t.test('a worker restarts Electron, after the database is closed', async () => {
    prepend('main/database/database.worker.ts', "console.log(new Error('in worker').stack);");
    await dev.printed(/in worker\n.*database\.worker\.ts:1:/);
    assert.match(logOf(data), /The database is closed/);
  });

  await t.test(
    'after a crash of main, fifty quick saves end in one Electron with the last',
    async () => {
      prepend('main/index.ts', "if (process.pid) throw new Error('in main');");
      await dev.printed(/in main\n.*main.index\.ts:1:[^]*Electron ended with code 1/);
      for (let save = 1; save <= 50; save++) {
        prepend('main/index.ts', `console.log('version ${save} in', process.pid + '.');`);
        await sleep(10); // The pace of the saves, not a wait for anything.
      }
      const [, pid] = await dev.printed(/version 50 in (\d+)\./);
      assert.deepEqual(pids().filter(isAlive), [Number(pid)]);
    },
  );

  await t.test('Ctrl+C leaves no process', async () => {
    dev.child.kill('SIGINT');
    await dev.exited;
    await until(() => !pids().some(isAlive));
  });
});
