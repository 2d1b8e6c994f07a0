// What a page means under Vite, in watch mode and in a build alike, and how its failures show.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { policy } from '../../main/policy.ts';
import { contentPolicyOf } from '../../main/security/allowed.ts';
import { filesIn } from '../../scripts/lib/project.ts';
import { attach, launch, logOf } from '../helpers/app.ts';
import { edit, read, write, writeAll } from '../helpers/folders.ts';
import { build, isAlive, startScript } from '../helpers/processes.ts';
import { until } from '../helpers/wait.ts';
import { addAfter, html } from '../support/edits.ts';
import { installFramework } from '../support/projects.ts';
import { recordConnectedPorts, startDev } from '../support/watch-mode.ts';

const APP = 'renderer/home/App.tsx';
const CONFIG = 'renderer/vite.config.ts';
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

const OVERRULED = `base: './', build: { outDir: 'dist', rollupOptions: { input: { old: 'index.html' } } },
  server: { port: 5173, origin: 'http://127.0.0.1:5173', ws: { port: 5173 } },`;

/** A page with its HTML as it is written without Vite, in a folder that has a package's name. */
const PROBE = {
  '.env.local': 'RENDERER_A=page\nAPP_B=all$HOME\nMAIN_C=for-main-only\nVITE_D=for-nobody',
  'shared/word.ts': "export const word = 'aliased';",
  'assets/outside.svg': SVG,
  'renderer/public/logo.svg': SVG,
  'renderer/react/dot.svg': SVG,
  'renderer/react/classic.js': "window.classic = 'ran';",
  'assets/in-css.svg': SVG,
  'assets/by-url.svg': SVG,
  'renderer/react/look.css': `body { margin: 3px; background: url("@/react/dot.svg"); } html { background: url("../../assets/in-css.svg"); }`,
  'renderer/react/settings.ts': "export default 'a module with a route’s name';",
  'renderer/react/first.ts': 'window.order = [];',
  'renderer/react/inner.ts': "postMessage(await 'nested'); export {};",
  'renderer/größe 2/index.html': html('<link rel="stylesheet" href="/look.css" />'),
  'renderer/größe 2/index.ts': "import './slip.css'; document.body.append('Any name');",
  'renderer/größe 2/slip.css': 'h1 { color: red; }} p { color: red; }',
  'renderer/public/look.css': 'body { margin: 1px; }',
  // `import.meta.hot` brings Vite's client into the worker.
  'renderer/react/work.ts': `void import.meta.hot; new Worker(new URL('./inner.ts', import.meta.url), { type: 'module' }).onmessage = ({ data }) => postMessage(data);`,
  'renderer/shell/both.ts': "window.order?.push('after first');",
  'renderer/react/index.html': `<!doctype html><html><head>
    <link rel="stylesheet" href="index.css" /><link rel="stylesheet" href="look.css" />
    <script src="classic.js"></script><script>window.inline = 'ran';</script>
    <script type="module" src="index.js"></script></head>
    <body><img src="dot.svg" /><img src="/logo.svg" /><img src="../../assets/outside.svg" /></body></html>`,
  'renderer/react/index.ts': `import './first.ts'; import '../shell/both.ts';
    import { word } from '@shared/word.ts'; import logo from '/logo.svg'; import dot from './dot.svg';
    import { version } from 'react'; import 'maybe-node'; import './inner.ts?worker&inline';
    const { data } = await new Promise((done) => (new Worker(new URL('./work.ts', import.meta.url), { type: 'module' }).onmessage = done));
    const backgrounds = [document.body, document.documentElement].map((one) => /"(.*)"/.exec(getComputedStyle(one).backgroundImage)[1]);
    const more = [logo, dot, new URL('../../assets/by-url.svg', import.meta.url), ...backgrounds].map((src) => Object.assign(new Image(), { src }));
    const widths = await Promise.all([...document.images, ...more].map((one) => one.decode().then(() => one.naturalWidth, String)));
    const env = import.meta.env;
    window.found = {
      word, data, widths, order, classic, inline: window.inline, react: parseInt(version), dot: dot.slice(0, 1),
      margin: getComputedStyle(document.body).margin, bridge: typeof window.api.app.info, origin: location.origin,
      values: [import.meta.env.RENDERER_A, import.meta.env.APP_B, env.APP_B, env.MAIN_C, env.VITE_D, import.meta.env.SANDBOX],
      mode: [import.meta.env.MODE, import.meta.env.DEV, process.env.NODE_ENV],
    };`,
  ...fakePackage(
    'maybe-node',
    "if (typeof window === 'undefined') require('fs'), require('electron');",
  ),
  ...fakePackage('needs-node', "exports.read = require('node:fs').readFileSync;"),
};

/** Has Vite hold a page's HTML back, or fail at it, for as long as a file exists. */
const HINDERING_PLUGIN = `{
  name: 'hinder',
  async transformIndexHtml() {
    const { existsSync } = await import('node:fs');
    if (existsSync('fail-html')) throw new Error('No HTML');
    if (existsSync('hold-html')) console.log('Holding the HTML');
    while (existsSync('hold-html')) await new Promise((done) => setTimeout(done, 10));
  },
},`;

function fakePackage(name, code) {
  return {
    [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: '1.0.0' }),
    [`node_modules/${name}/index.js`]: code,
  };
}

async function assertProbeHolds(page, data, mode) {
  for (const address of ['index.html', 'notes/42', 'settings']) {
    await page.goto(`app://bundle/react/${address}`);
    assert.deepEqual(await (await page.waitForFunction(() => window.found)).jsonValue(), {
      word: 'aliased',
      data: 'nested',
      widths: [7, 7, 7, 7, 7, 7, 7, 7],
      order: ['after first'],
      classic: 'ran',
      inline: undefined,
      react: 19,
      dot: '/',
      margin: '3px',
      bridge: 'function',
      origin: 'app://bundle',
      values: ['page', 'all$HOME', 'all$HOME', undefined, undefined, false],
      mode,
    });
  }
  await until(() => /Refused inline under the content policy's script-src/.test(logOf(data)));
  assert.equal(await page.evaluate(async () => (await fetch('/react/gone.js')).status), 404);
  await page.goto('app://bundle/größe 2/');
  await page.getByText('Any name').waitFor();
  await page.goto('app://bundle/home/index.html');
}

function viteProcessesOf({ child: { pid } }) {
  const children = read('/proc', `${pid}/task/${pid}/children`).trim().split(' ');
  const commandOf = (child) => spawnSync('cat', [`/proc/${child}/cmdline`]).stdout;
  return children.filter((child) => commandOf(child).includes('vite/serve'));
}

const policyOf = (page) =>
  page.evaluate(async () =>
    (await fetch(location.href)).headers
      .get('content-security-policy')
      .replace(/(?<=\.refused)\S+/, ''),
  );
const POLICY = `${contentPolicyOf(policy)}; report-uri /.refused`;

test('pages under Vite', { skip: process.platform !== 'linux' }, async (t) => {
  const project = writeAll(await installFramework(t, 'react'), PROBE);
  const aliases = '"paths": { "@shared/*": ["./shared/*"], "@/*": ["./renderer/*"] },';
  addAfter(project, 'tsconfig.base.json', '"compilerOptions": {', aliases);
  write(
    project,
    'renderer/home/index.tsx',
    `import '../shell/both.ts';\n${read(project, 'renderer/home/index.tsx')}`,
  );
  addAfter(project, CONFIG, 'defineConfig({', OVERRULED);
  addAfter(project, CONFIG, 'plugins: [', HINDERING_PLUGIN);
  const [goodApp, goodConfig] = [read(project, APP), read(project, CONFIG)];

  /** Each is added to the component, with what is then said. */
  const MISTAKES = {
    "import { readFileSync } from 'node:fs';": /App\.tsx:1:1: \[renderer-no-node\].*\n +Fix: /,
    "import 'electron';": /App\.tsx:1:1: \[renderer-no-node\]/,
    "import '../../main/policy.ts';": /App\.tsx:1:1: \[process-boundary\]/,
    'console.log(__dirname);': /App\.tsx:1:13: \[no-commonjs-globals\]/,
    "import 'needs-node';": /\[renderer-no-node\].*"needs-node"/,
    "import './gone.ts';": /App\.tsx:1:\d+: .*gone\.ts/,
    "import 'not-installed';": /App\.tsx.*resolve .*"not-installed"/,
    'const broken = ;': /App\.tsx:1:\d+: /,
  };

  await t.test('a build', async (t) => {
    const output = await build(t, project, ['--mode', 'staging'], { NODE_ENV: 'test' });
    assert.match(output, /Warning: renderer\/react\/index\.html: .*inline script/);
    assert.match(output, /Warning: renderer\/react\/index\.ts: .*inline worker/);
    const built = filesIn(join(project, 'out/renderer'))
      .map((file) => read(file, ''))
      .join();
    assert.equal(
      built.match(/ nonce="|127\.0\.0\.1|@vite\/|for-main-only|for-nobody|lit-html/g),
      null,
    );
    const { page, data } = await launch(t, { project });
    await assertProbeHolds(page, data, ['staging', false, 'production']);
    assert.equal(await policyOf(page), POLICY);
  });

  await t.test('a mistake stops a build, which leaves out/ as it was', async (t) => {
    t.after(() => write(project, APP, goodApp));
    const before = filesIn(join(project, 'out'));
    const uncompiled = {
      "navigator.serviceWorker.register(new URL('../react/inner.ts', import.meta.url));":
        /react\/inner\.ts.*\n.*\?worker&url/,
    };
    for (const [line, said] of Object.entries({ ...MISTAKES, ...uncompiled }))
      await t.test(line, async (t) => {
        write(project, APP, `${line}\n${goodApp}`);
        const { code, output } = await startScript(t, project, ['build']).exited;
        assert.equal(code, 1, output);
        assert.match(output, said);
        assert.doesNotMatch(output, /^ +at /m);
      });
    assert.deepEqual(filesIn(join(project, 'out')), before);
  });

  await t.test(
    'the licences of a page’s, a worker’s and a stylesheet’s packages ship',
    async (t) => {
      t.after(() => write(project, APP, goodApp));
      const names = ['of-worker', 'of-styles', 'of-font'];
      for (const name of names) writeAll(project, fakePackage(name, 'postMessage(1);'));
      writeAll(project, {
        'node_modules/of-styles/a.css': 'p { color: red }',
        'node_modules/of-font/a.woff2': 'font',
        'renderer/home/job.ts': "import 'of-worker';",
        'renderer/home/more.css':
          "@import 'of-styles/a.css'; @font-face { src: url('of-font/a.woff2') }",
        [APP]: `import './more.css'; new Worker(new URL('./job.ts', import.meta.url));\n${goodApp}`,
      });
      await build(t, project);
      const listed = read(project, 'out/THIRD-PARTY-LICENSES.txt').match(/^\S+(?= [\d.]+ \()/gm);
      for (const name of [...names, 'react', 'react-dom', 'scheduler', 'valibot'])
        assert.ok(listed.includes(name), `${name} in ${listed}`);
    },
  );

  await t.test('`esbuild` options hold in a build and in watch mode', async (t) => {
    const entry = 'renderer/home/index.tsx';
    const goodEntry = read(project, entry);
    t.after(() => writeAll(project, { [CONFIG]: goodConfig, [entry]: goodEntry }));
    writeAll(project, {
      [CONFIG]: `export default { esbuild: { jsx: 'transform', jsxFactory: 'own', jsxInject: 'const own = (tag) => "Made " + tag' } };`,
      [entry]:
        "document.body.append(Object.assign(document.createElement('p'), { textContent: <b /> }));",
    });
    await build(t, project);
    await (await launch(t, { project })).page.getByText('Made b').waitFor();
    const { dev, stop } = startDev(t, [], undefined, project);
    await (await attach(dev)).page.getByText('Made b').waitFor();
    assert.doesNotMatch(dev.output, /esbuild options/);
    await stop();
  });

  await t.test('watch mode', async (t) => {
    write(project, CONFIG, `import 'no-such-plugin';\n${goodConfig}`);
    const { dev, data, save, saveAndRestart, stop } = startDev(t, [], undefined, project);
    let { page } = await attach(dev);
    const servers = () => [...dev.output.matchAll(/127\.0\.0\.1:(\d+) \(pid (\d+)/g)];
    const shows = (text) => page.getByText(text).waitFor();
    const overlay = () => page.locator('pre[role=alert]');
    const hasStyle = (...style) =>
      page.waitForFunction(
        ([name, value]) => document.body && getComputedStyle(document.body)[name] === value,
        style,
      );
    async function mend(change, label) {
      change();
      await overlay().waitFor({ state: 'detached' });
      await shows(label);
    }
    const saveApp = (label, first = '') =>
      write(project, APP, `${first}\n${goodApp.replace('Ask main', label)}`);

    await t.test('a broken configuration shows, until it is mended', async () => {
      await shows(/vite\.config\.ts.*no-such-plugin/);
      await mend(() => write(project, CONFIG, goodConfig), 'Ask main');
      await save(() => write(project, CONFIG, `${goodConfig}((`), /The build failed/);
      await save(() => write(project, CONFIG, goodConfig), /works again/);
      await until(() => viteProcessesOf(dev).length === 1);
    });

    await t.test('a page means what it means in a build', async () => {
      await assertProbeHolds(page, data, ['development', true, 'development']);
    });

    await t.test('a stylesheet in public/ is swapped', async () => {
      await page.goto('app://bundle/größe 2/');
      write(project, 'renderer/public/look.css', 'body { margin: 2px; }');
      await hasStyle('margin', '2px');
      await page.goto('app://bundle/home/index.html');
    });

    await t.test('the policy gains only a fresh nonce and the socket', async () => {
      const [first, second] = [await policyOf(page), await policyOf(page)];
      const added = new RegExp(` 'nonce-[^']{20,}'| ws://127.0.0.1:${servers().at(-1)[1]}`, 'g');
      assert.deepEqual([first.match(added).length, first.replace(added, '')], [2, POLICY]);
      assert.notEqual(first, second);
    });

    await t.test('Vite answers only the app, and only with what pages may import', async () => {
      const port = servers().at(-1)[1];
      const statusOf = (path, headers = {}) =>
        new Promise((done) =>
          get({ host: '127.0.0.1', port, path: encodeURI(path), headers }, (reply) =>
            done(reply.resume().statusCode),
          )
            .on('upgrade', (_reply, socket) => done(socket.destroy() && 'upgraded'))
            .on('error', () => {}),
        );
      const socket = statusOf('/', {
        connection: 'upgrade',
        upgrade: 'websocket',
        'sec-websocket-version': '13',
        'sec-websocket-key': `${'A'.repeat(22)}==`,
        'sec-websocket-protocol': 'vite-hmr',
      });
      for (const path of [
        '/home/index.html',
        '/home/App.tsx',
        '/@vite/client',
        '/__open-in-editor?file=renderer/gone.ts',
      ])
        assert.equal(await statusOf(path, { origin: 'http://localhost:3000' }), 403, path);

      // It also never closes an idle connection, on which the app may be about to ask.
      const { headers } = await fetch(`http://127.0.0.1:${port}/`);
      assert.deepEqual(
        [headers.get('connection'), headers.get('keep-alive')],
        ['keep-alive', null],
      );

      write(project, 'electron-builder.env', 'TOKEN=for-packaging');
      const inPage = (path) => page.evaluate(async (url) => (await fetch(url)).status, path);
      for (const file of [
        'out/main/hooks.js',
        'main/hooks.ts',
        'main/hooks.ts?raw',
        'electron-builder.env',
        '.env.local',
      ])
        assert.equal(await inPage(`/@fs${project}/${file}`), 403, file);
      assert.equal(await inPage('/__open-in-editor?file=main/gone.ts:1:1'), 403);
      assert.equal(await inPage('/__open-in-editor?file=renderer/gone.ts:1:1'), 200);
      assert.equal(await inPage(`/@fs${project}/shared/word.ts`), 200);
      // Vite leaves a socket at a wrong path unanswered, and has answered all the later requests.
      assert.equal(await Promise.race([socket, Promise.resolve('unanswered')]), 'unanswered');
    });

    await t.test('a mistake shows over the page, and its fix brings the next save', async () => {
      for (const [index, [line, said]] of Object.entries(MISTAKES).entries()) {
        await save(() => saveApp('Broken', line), said);
        await until(async () => said.test(await overlay().textContent()));
        await mend(() => saveApp(`Mended ${index}`), `Mended ${index}`);
      }
    });

    await t.test('state outlasts a mistake, and a saved query', async () => {
      await page.getByRole('button').click();
      await shows(/^Version/);
      await save(() => saveApp('Broken', 'const broken = ;'), /The build failed/);
      await mend(() => saveApp('Kept'), 'Kept');
      await save(
        () => edit(project, 'main/database/queries.ts', 'export', 'export const more = 1;\nexport'),
        /keeps its state/,
      );
      assert.match(await page.getByRole('status').textContent(), /^Version/);
    });

    await t.test('a save that comes in two writes arrives whole', async () => {
      const text = goodApp.replace('Ask main', 'Two writes');
      write(project, APP, text.slice(0, text.indexOf('export')));
      await sleep(20); // Within the time in which Vite's watcher drops a second event.
      write(project, APP, text);
      await shows('Two writes');
    });

    await t.test('hot updates go on after a save with no component', async () => {
      await save(() => write(project, APP, 'export {};'), /Could not Fast Refresh/);
      for (const label of ['Back once', 'Back twice']) await mend(() => saveApp(label), label);
    });

    await t.test('a mistake in a worker that is not running shows too', async () => {
      await save(() => write(project, 'renderer/react/inner.ts', "import 'fs';"), /inner\.ts:1:1/);
      await save(() => write(project, 'renderer/react/inner.ts', 'export {};'), /works again/);
    });

    await t.test('a stylesheet that was missing is found once it is there', async () => {
      await save(
        () => write(project, 'renderer/home/home.css', "@import './later.css';"),
        /later\.css/,
      );
      write(project, 'renderer/home/later.css', 'body { padding: 9px; }');
      await hasStyle('padding', '9px');
    });

    await t.test('a page recovers from a file that it has never loaded', async () => {
      write(project, 'renderer/home/new.ts', 'const broken = ;');
      await save(() => saveApp('With new', "import './new.ts';"), /new\.ts:1:/);
      await mend(() => write(project, 'renderer/home/new.ts', ''), 'With new');
    });

    await t.test(
      'a throw points at its source, and a page that it left empty recovers',
      async () => {
        await save(
          () => saveApp('Thrown', "type Gone = 1;\n\n\nif (document) throw new Error('at load');"),
          /at load/,
        );
        await save(
          () => void page.reload(),
          /Uncaught Error: at load\n.*renderer\/home\/App\.tsx:4:/,
        );
        await mend(() => saveApp('Loaded'), 'Loaded');
      },
    );

    await t.test('a new value in .env, and the end of Vite, bring a new server', async () => {
      saveApp('{import.meta.env.RENDERER_A} value');
      await shows('page value');
      write(project, '.env.local', 'RENDERER_A=new');
      await shows('new value');
      process.kill(Number(servers().at(-1)[2]), 'SIGKILL');
      await shows('Vite ended with SIGKILL');
      await mend(() => saveApp('Back'), 'Back');
    });

    await t.test('an install brings a new server, and the app goes on', async () => {
      const count = servers().length;
      await page.evaluate(() => void (window.isOld = true));
      addAfter(project, 'package.json', '"devDependencies": {', '"for-a-page": "1.0.0",');
      write(project, 'pnpm-lock.yaml', '');
      await page.waitForFunction(() => !window.isOld);
      await shows('Back');
      assert.equal(servers().length, count + 1);
    });

    await t.test('a page that loads as a new server takes over is refused no socket', async () => {
      const hold = write(project, 'hold-html', '');
      // The page's own reload may cut this one short.
      await save(() => void page.reload().catch(() => {}), /Holding the HTML/);
      const [, port] = await save(
        () => write(project, 'pnpm-lock.yaml', '# Again'),
        /Vite serves the pages from [\d.]+:(\d+) /,
      );
      const connectedPorts = recordConnectedPorts(page);
      rmSync(hold);
      await until(() => connectedPorts.includes(port));
      await shows('Back');
      assert.doesNotMatch(logOf(data), /Refused ws:/);
    });

    await t.test('the stand-in for a page that Vite fails at is refused no socket', async () => {
      const fail = write(project, 'fail-html', '');
      await page.reload();
      await shows('Vite cannot serve this page');
      await page.evaluate("import('/@vite/client').then(() => {})");
      await shows('No HTML');
      rmSync(fail);
      await mend(() => saveApp('Back', '// Again'), 'Back');
      assert.doesNotMatch(logOf(data), /Refused ws:/);
    });

    await t.test('a restart of main keeps the server', async () => {
      const count = servers().length;
      ({ page } = await saveAndRestart(
        () => addAfter(project, 'main/index.ts', 'claimAppId();', 'console.log(1);'),
        /main/,
      ));
      await shows('Back');
      assert.equal(servers().length, count);
    });

    await t.test('without its configuration, the pages go back to esbuild', async () => {
      rmSync(join(project, 'renderer/react'), { recursive: true });
      const isOnVite = (wanted) =>
        page.waitForFunction(
          (is) =>
            document.querySelector('button') &&
            Boolean(document.querySelector('[src*="@vite"]')) === is,
          wanted,
        );
      renameSync(join(project, CONFIG), join(project, 'aside.txt'));
      await isOnVite(false);
      renameSync(join(project, 'aside.txt'), join(project, CONFIG));
      await isOnVite(true);
    });

    await stop();
    await until(() => !servers().some(([, , pid]) => isAlive(Number(pid))));
    assert.deepEqual(
      logOf(data)
        .match(/Refused \S+/g)
        .filter((one) => one !== 'Refused inline'),
      [],
    );
  });
});
