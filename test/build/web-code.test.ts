// Ordinary web code, as its own documentation shows it: in a build, in watch mode and packaged.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { attach, launch, logOf } from '../helpers/app.ts';
import { copyProject, edit, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { notOnLinux, packageApp, startPackaged } from '../helpers/packaged.ts';
import { build, startScript } from '../helpers/processes.ts';
import { startServer } from '../helpers/server.ts';
import { until } from '../helpers/wait.ts';
import { html } from '../support/edits.ts';
import { startDev } from '../support/watch-mode.ts';

const svg = (size) => `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}"/>`;

function silence(seconds) {
  const wav = Buffer.alloc(44 + 8000 * seconds, 128);
  wav.write(
    'RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x40\x1f\0\0\x01\0\x08\0data',
    'latin1',
  );
  wav.writeUInt32LE(wav.length - 8, 4);
  wav.writeUInt32LE(wav.length - 44, 40);
  return wav;
}

const FILES = {
  'renderer/home/index.html': `<!doctype html><link rel="stylesheet" href="../look.css"><script type="module" src="./index.ts"></script>
    <!-- <img src="gone.png"> --><body><img id="named" src="a b.svg"><a href="../other/index.html">Other</a></body>`,
  'renderer/look.css': 'body { margin: 3px; background: url(/logo.svg) }',
  'renderer/home/a b.svg': svg(5),
  'renderer/home/icons/one.svg': svg(6),
  'renderer/public/logo.svg': svg(7),
  'renderer/home/clip.wav': silence(600),
  'renderer/home/sum.ts': "import { two } from '@/two.ts'; postMessage(1 + two);",
  'renderer/two.ts': 'export const two: number = 2;',
  'renderer/node_modules/editor/index.js': `
    const urls = { forNode: new URL('./work/node.js', import.meta.url), named: new URL('./work/main.js', import.meta.url), sound: new URL('./work/sound.js', import.meta.url) };
    const answer = (worker) => new Promise((done, fail) => Object.assign(worker, { onmessage: ({ data }) => done(data), onerror: fail }));
    export async function askWorkers() {
      const audio = new OfflineAudioContext(1, 1, 8000);
      await audio.audioWorklet.addModule(urls.sound);
      return Promise.all([
        answer(new Worker(urls.named, { type: 'module' })),
        answer(new Worker(new URL('./work/classic.js', import.meta.url))),
        new AudioWorkletNode(audio, 'sound-42').numberOfInputs,
      ]);
    }`,
  'renderer/node_modules/editor/answer.js': 'export const answer = 42;',
  'renderer/node_modules/editor/work/main.js':
    "import { answer } from '../answer.js'; postMessage(answer);",
  'renderer/node_modules/editor/work/sound.js':
    "import { answer } from 'editor/answer.js'; registerProcessor('sound-' + answer, class extends AudioWorkletProcessor { process() {} });",
  'renderer/node_modules/editor/work/classic.js':
    "importScripts('../first.js'); postMessage(self.second);",
  'renderer/node_modules/editor/work/node.js': "import 'worker_threads';",
  'renderer/node_modules/editor/first.js': 'self.second = 43;',
  'renderer/other/index.html': html(),
  'renderer/other/index.tsx':
    "import { createRoot } from 'react-dom/client'; createRoot(document.body).render(<h1>{process.env.NODE_ENV && 'React'}</h1>);",
  'renderer/home/index.ts': `
    import purify from 'dompurify';
    import { html, render } from 'lit';
    import { styleMap } from 'lit/directives/style-map.js';
    import { askWorkers } from 'editor';
    import clip from './clip.wav';
    const event = (target, name) => new Promise((done, fail) => { target.addEventListener(name, done); target.onerror = fail; });
    const widthOf = async (src) => { const image = Object.assign(new Image(), { src }); await image.decode(); return image.width; };
    window.probe = async (name) => {
      const box = document.body.appendChild(document.createElement('div'));
      render(html\`<p style=\${styleMap({ width: '40px' })}></p>\`, box);
      const audio = new Audio(clip);
      await event(audio, 'loadedmetadata');
      audio.currentTime = 500;
      await event(audio, 'seeked');
      const worker = new Worker(new URL('./sum.ts', import.meta.url), { type: 'module' });
      return {
        sum: (await event(worker, 'message')).data,
        ofWorkers: await askWorkers(),
        styles: [getComputedStyle(box.firstElementChild).width, getComputedStyle(document.body).margin],
        clean: purify.sanitize('<b>x</b><script>1</script>'),
        seeked: audio.currentTime,
        images: await Promise.all([
          document.querySelector('#named').src,
          new URL(\`./icons/\${name}.svg\`, import.meta.url).href,
          '/logo.svg',
          URL.createObjectURL(new Blob([${JSON.stringify(svg(8))}], { type: 'image/svg+xml' })),
        ].map(widthOf)),
        ofPackage: (await (await fetch(new URL('lit/package.json', import.meta.url))).json()).name,
        allowed: [(await navigator.permissions.query({ name: 'clipboard-write' })).state, Notification.permission],
        missing: (await fetch('/home/notes/gone.js')).status,
      };
    };`,
};

function prepare(project) {
  edit(project, 'renderer/tsconfig.json', '"jsx"', '"paths": { "@/*": ["./*"] }, "jsx"');
  return writeAll(project, FILES);
}

async function assertWorks(page) {
  await page.evaluate(() => history.pushState({}, '', '/home/notes/4.2'));
  await page.reload();
  await page.waitForFunction(() => window.probe);
  assert.deepEqual(await page.evaluate(() => window.probe('one')), {
    sum: 3,
    ofWorkers: [42, 43, 1],
    styles: ['40px', '3px'],
    clean: '<b>x</b>',
    seeked: 500,
    images: [5, 6, 7, 8],
    ofPackage: 'lit',
    allowed: ['granted', 'granted'],
    missing: 404,
  });
  await page.evaluate(() => history.pushState({}, '', '/home/index.html'));
  await page.getByText('Other').click();
  await page.getByRole('heading', { name: 'React' }).waitFor();
}

test('web code works in a build, and a refusal is logged once with the line that allows it', async (t) => {
  const project = prepare(copyProject());
  await build(t, project);
  const { page, data } = await launch(t, { project });
  await assertWorks(page);

  let requests = 0;
  const origin = await startServer(t, (_request, response) => response.end(String(++requests)));
  await page.evaluate(async (url) => {
    for (const path of ['/a', '/b']) await fetch(url + path).catch(() => {});
    for (const _ of [1, 2]) await fetch('/home/marker.png');
    for (const _ of [1, 2])
      await new Promise((done) => navigator.geolocation.getCurrentPosition(done, done));
    setTimeout(() => (document.body.innerHTML = '<p>'));
    for (const name of ['one', 'two']) setTimeout(() => trustedTypes.createPolicy(name, {}));
    for (let n = 0; n < 100; n++) window.open(`other://${n}`);
  }, origin);
  const lines = [
    `contentPolicy: { 'connect-src': ['${origin}'] },`,
    "permissions: ['geolocation'],",
    "trustedTypes: 'off',",
    'Further refusals',
    'Not in the build: /home/marker.png',
  ];
  await until(
    () => lines.every((line) => logOf(data).includes(line)),
    () => logOf(data),
  );
  for (const line of lines) assert.equal(logOf(data).split(line).length, 2, line);
  assert.equal(logOf(data).match(/Refused to open/g).length, 20);
  await until(() => /trustedTypes: \['(one', 'two|two', 'one)'\],/.test(logOf(data)));
  assert.equal(requests, 0);
});

test('web code works in watch mode, which follows a worker and a public file', async (t) => {
  const { project, dev, save, stop } = startDev(t, [], prepare);
  const { page } = await attach(dev);
  await assertWorks(page);
  await save(() => void page.evaluate(() => void fetch('/marker.png')), /asked for \/marker\.png/);
  await save(
    () => write(project, 'renderer/two.ts', 'export const two = 5;'),
    /Updated renderer\/home\/sum\.js/,
  );
  await save(() => write(project, 'renderer/public/new.txt', 'new'), /Updated renderer\/new\.txt/);
  await stop();
});

test('web code works in the packaged app', { skip: notOnLinux }, async (t) => {
  const packaged = await packageApp(t, prepare(copyProject()));
  await assertWorks(
    (await attach(startPackaged(t, packaged, tempFolder(), ['--remote-debugging-port=0']))).page,
  );
});

test('a page with no entry, or a file that is named and missing, stops the build', async (t) => {
  const project = writeAll(copyProject(), {
    'renderer/empty/index.html': html('\n<img src="gone.png">'),
    'preload/extra.ts': "console.log(new URL('./gone.txt', import.meta.url));",
  });
  edit(project, 'main/windows/pages.ts', 'pages = {', "pages = { empty: { preload: 'gone' },");
  const { code, output } = await startScript(t, project, ['build'], { APP_SANDBOX: 'false' })
    .exited;
  assert.equal(code, 1);
  for (const pattern of [
    /index\.html:1:.*empty\/index\.ts/,
    /index\.html:2:.*gone\.png/,
    /extra\.ts:1:.*gone\.txt/,
    /pages\.ts:\d+:.*preload\/gone\.ts/,
  ])
    assert.match(output, pattern);
});
