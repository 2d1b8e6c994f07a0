import assert from 'node:assert/strict';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { attach, logOf } from '../helpers/app.ts';
import { copyProject, read, tempFolder, write } from '../helpers/folders.ts';
import { isAlive, start } from '../helpers/processes.ts';
import { inTime, until } from '../helpers/wait.ts';
import { startDev } from '../support/watch-mode.ts';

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

const HOME = 'renderer/home/index.ts';

test('watch mode', async (t) => {
  const { project, dev, pids, prepend } = startDev(t, [], (folder) =>
    write(folder, HOME, 'const broken = ;'),
  );

  await t.test(
    'a first build that fails shows in a window, as text, until it is mended',
    async () => {
      await dev.printed(/renderer\/home\/index\.ts:1:16/);
      const { page } = await attach(dev, 'data:');
      await page.getByText('renderer/home/index.ts:1:16').waitFor();
      write(project, HOME, "import '<b>missing</b>';");
      await page.getByText('Could not resolve "<b>missing</b>"').waitFor();
      write(project, 'main/.#lock.worker.ts', 'an editor wrote this');
      write(project, HOME, element('first'));
      await dev.printed(/DevTools listening[^]*DevTools listening/);
      assert.deepEqual(pids().map(isAlive), [false, true]);
    },
  );

  const { page } = await attach(dev);
  const doing = async () =>
    [
      await page.locator('input').inputValue(),
      await page.locator('dev-probe div').evaluate((div) => div.scrollTop),
    ].join();
  const wasReloaded = () => page.evaluate(() => !window.isSamePage);

  /** Gives a subtest its own starting point: this text and count, in a page that is marked. */
  async function showProbe(text, clicks = 1, source = element(text)) {
    await page.locator('dev-probe').evaluate((probe, count) => {
      probe.clicks = count;
      window.isSamePage = true;
    }, clicks);
    write(project, HOME, source);
    await page.getByText(`${text} ${clicks}`).waitFor();
  }

  function showSharedLabel(text) {
    write(project, 'shared/label.ts', `export const label = '${text}';`);
    return showProbe(
      text,
      1,
      element('${label}', "import { label } from '../../shared/label.ts';"),
    );
  }

  await t.test('a component, saved by renaming, is swapped with its state', async () => {
    await showProbe('first', 0);
    await page.getByText('first 0').click();
    await page.locator('input').fill('half typed');
    await page.locator('dev-probe div').evaluate((div) => void (div.scrollTop = 300));
    renameSync(write(project, `${HOME}~`, element('second')), join(project, HOME));
    await page.getByText('second 1').waitFor();
    await until(async () => (await doing()) === 'half typed,300');
    assert.equal(await wasReloaded(), false);
  });

  await t.test('a stylesheet is swapped in place', async () => {
    await showProbe('styled');
    prepend('renderer/shell/theme.css', 'body { opacity: 0.5 }');
    await page.waitForFunction(() => getComputedStyle(document.body).opacity === '0.5');
    assert.equal(await wasReloaded(), false);
  });

  await t.test('a broken rule shows over the last good build, until it is mended', async () => {
    await showProbe('good');
    write(project, HOME, element('broken', "import 'node:fs';"));
    await page.getByText('[renderer-no-node]').waitFor();
    await page.getByText('good 1').waitFor();
    write(project, HOME, element('third', "setTimeout(() => { throw new Error('in page'); });"));
    await page.getByText('[renderer-no-node]').waitFor({ state: 'detached' });
    await dev.printed(/renderer-no-node[^]*The build works again/);
    await dev.printed(/\[renderer\] Uncaught Error: in page\n.*renderer.home.index\.ts:1:/);
  });

  await t.test('a preload reloads the page', async () => {
    await showProbe('reloaded');
    prepend('preload/index.ts', "console.log(new Error('in preload').stack);");
    await dev.printed(/in preload\n.*(preload.index\.ts:1:|<anonymous>)/);
    await page.getByText('reloaded 1').waitFor();
    assert.deepEqual([await wasReloaded(), pids().length], [true, 2]);
  });

  await t.test(
    'a shared file swaps the page that imports it, and leaves main running',
    async () => {
      await showSharedLabel('fourth');
      write(project, 'shared/label.ts', "export const label = 'fifth';");
      await page.getByText('fifth 1').waitFor();
      assert.equal(pids().length, 2);
    },
  );

  await t.test('a file outside the source folders is watched once it is imported', async () => {
    await showSharedLabel('inside');
    write(project, 'assets/label.json', '"sixth"');
    write(project, 'shared/label.ts', "export { default as label } from '../assets/label.json';");
    await page.getByText('sixth 1').waitFor();
    write(project, 'assets/label.json', '"seventh"');
    await page.getByText('seventh 1').waitFor();
  });

  await t.test(
    'a file that is missing or broken when it is first imported is watched',
    async () => {
      await showSharedLabel('present');
      write(project, 'shared/label.ts', "export { default as label } from '../texts/label.json';");
      await page.getByText('Could not resolve "../texts/label.json"').waitFor();
      write(project, 'texts/label.json', '"added"');
      await page.getByText('added 1').waitFor();

      write(project, 'words/label.json', '"unfinished');
      write(project, 'shared/label.ts', "export { default as label } from '../words/label.json';");
      await page.getByText('words/label.json:1:').waitFor();
      write(project, 'words/label.json', '"finished"');
      await page.getByText('finished 1').waitFor();
    },
  );

  await t.test('state that cannot be restored does not stop later updates', async () => {
    await showProbe('clicked');
    const refusing = 'set clicks(value) { if (value) throw new Error("no clicks"); }';
    write(project, HOME, element('eighth').replace('@state() clicks = 0;', refusing));
    await dev.printed(/no clicks/);
    write(project, HOME, element('ninth'));
    await page.getByText('ninth').waitFor();
  });

  await t.test('a new page is built, and a deleted one is removed', async () => {
    const built = join(project, 'out/renderer/extra/index.js');
    write(project, 'renderer/extra/index.ts', 'console.log(1);');
    write(project, 'renderer/extra/index.html', '<script type="module" src="index.js"></script>');
    await until(() => existsSync(built));
    rmSync(join(project, 'renderer/extra'), { recursive: true });
    await until(() => !existsSync(built));
  });

  await t.test('a shared file that main imports restarts Electron', async () => {
    prepend('shared/errors.ts', "console.log('shared in', globalThis.process?.type);");
    await dev.printed(/shared in browser/);
    assert.equal(isAlive(pids()[1]), false);
  });

  await t.test('a worker’s stack points at its source', async () => {
    prepend('main/database/database.worker.ts', "console.log(new Error('in worker').stack);");
    await dev.printed(/in worker\n.*database\.worker\.ts:1:/);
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

test('a save while main is still loading closes the database too', async (t) => {
  const untilToldToQuit =
    "console.log('loading'); await new Promise((go) => process.once('message', go));";
  const { data, dev, prepend } = startDev(t, [], (folder) =>
    write(folder, 'main/log.ts', `${untilToldToQuit}\n${read('.', 'main/log.ts')}`),
  );
  await dev.printed(/loading/);
  prepend('main/log.ts', "console.log('restarted');");
  await dev.printed(/restarted/);
  assert.match(logOf(data), /The database is closed/);
  dev.child.kill('SIGINT');
  await dev.exited;
});

test('closing the app ends watch mode', async (t) => {
  const { dev, pids } = startDev(t);
  const { page } = await attach(dev);
  // On macOS, closing the last window would not quit.
  const session = await page.context().browser().newBrowserCDPSession();
  session.send('Browser.close').catch(() => {}); // It does not answer.
  assert.equal((await dev.exited).code, 0);
  assert.deepEqual(pids().map(isAlive), [false]);
});

test('SIGTERM to npm ends watch mode', { skip: process.platform === 'win32' }, async (t) => {
  const args = ['run', 'dev', '--', `--user-data-dir=${tempFolder()}`, '--disable-gpu'];
  const npm = start(t, 'npm', args, { cwd: copyProject() });
  const [, pid] = await npm.printed(/Started Electron \(pid (\d+)/);
  npm.child.kill('SIGTERM');
  await inTime(npm.exited, () => 'the dev script, which shares npm’s output, to end');
  assert.equal(isAlive(Number(pid)), false);
});

test('closing the window of a failed build does not end watch mode', async (t) => {
  const { project, dev, pids } = startDev(t, [], (folder) => write(folder, HOME, 'const = ;'));
  await (await attach(dev, 'data:')).page.close();
  await until(() => !isAlive(pids()[0]));
  write(project, HOME, "console.log('mended');");
  await dev.printed(/\[renderer\] mended/);
  dev.child.kill('SIGINT');
  await dev.exited;
});

test('--inspect-brk reaches Electron, which waits for a debugger', async (t) => {
  const { dev, data } = startDev(t, ['--inspect-brk=0']);
  const [, address] = await dev.printed(/Debugger listening on ws:\/\/([^/]+)/);
  const inspector = start(t, process.execPath, ['inspect', address]);
  await inspector.printed(/Break on start/);
  assert.equal(logOf(data), '');
  await inspector.kill();
  dev.child.kill('SIGINT');
  await dev.exited;
});
