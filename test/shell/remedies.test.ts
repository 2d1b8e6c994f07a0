// A logged remedy is the whole remedy: each test follows the line, and then the page works.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { attach, launch, logOf } from '../helpers/app.ts';
import { copyProject, tempFolder, write } from '../helpers/folders.ts';
import { build } from '../helpers/processes.ts';
import { until } from '../helpers/wait.ts';
import { addAfter } from '../support/edits.ts';
import { startDev } from '../support/watch-mode.ts';

const logged = (data, pattern) =>
  until(
    () => pattern.exec(logOf(data)),
    () => `${pattern} in:\n${logOf(data)}`,
  );

async function launchWith(t, lines, inMain = '') {
  const project = copyProject();
  addAfter(project, 'main/policy.ts', 'Policy = {', lines);
  write(
    project,
    'main/probe.ts',
    `import { app, desktopCapturer, protocol, session } from 'electron';
    void app.whenReady().then(() => { ${inMain} });`,
  );
  addAfter(project, 'main/index.ts', "from 'electron';", "import './probe.ts';");
  await build(t, project);
  return launch(t, { project });
}

const shareScreen = (page) =>
  page.evaluate(() =>
    navigator.mediaDevices.getDisplayMedia({ video: true }).then(
      () => 'shared',
      () => 'refused',
    ),
  );
const fetchNote = (page) =>
  page.evaluate(() =>
    fetch('local://files/a').then(
      (response) => response.text(),
      () => 'refused',
    ),
  );
const showImage = (page, source) => page.evaluate((src) => void (new Image().src = src), source);
const SCREEN =
  /share the screen.*add -- screen-capture.*permissions: \['display-capture'\].*setDisplayMediaRequestHandler/;
const SCHEME = /policy\.ts: (schemes: .*'connect-src': \['local:'\] \},).*protocol\.handle/;

test('the first line says all that is needed', async (t) => {
  const { page, data } = await launch(t);

  await t.test('for the screen and a scheme', async (t) => {
    assert.deepEqual([await shareScreen(page), await fetchNote(page)], ['refused', 'refused']);
    await logged(data, SCREEN);
    const [, lines] = await logged(data, SCHEME);
    const fixed = await launchWith(
      t,
      `permissions: ['display-capture'], ${lines}`,
      `protocol.handle('local', () => new Response('note'));
      session.defaultSession.setDisplayMediaRequestHandler(async (_request, answer) =>
        answer({ video: (await desktopCapturer.getSources({ types: ['screen'] }))[0] }));`,
    );
    assert.deepEqual(
      [await shareScreen(fixed.page), await fetchNote(fixed.page)],
      ['shared', 'note'],
    );
    assert.doesNotMatch(logOf(fixed.data), /Refused/);
    const camera = await fixed.page.evaluate(() =>
      navigator.permissions.query({ name: 'camera' }).then(({ state }) => state),
    );
    assert.equal(camera, 'denied');
  });

  await t.test('for a file on the disk, by its path, its URL or its drive', async () => {
    const photo = pathToFileURL(write(tempFolder(), 'photo.svg', '<svg/>'));
    for (const source of [
      photo.pathname,
      decodeURIComponent(photo.pathname),
      photo.href,
      'c:\\Users\\me\\photo.png',
    ])
      await showImage(page, source);
    for (const start of ['/\\S+photo.svg', '/\\S+/a%20\\.', 'file:', 'c:'])
      await logged(data, new RegExp(`Refused to load ${start}.*npm run add -- local-files`));
    assert.doesNotMatch(logOf(data), /Not in the build|'(file|c):'/);
  });

  await t.test('for eval', async () => {
    await page.evaluate(() => void setTimeout(() => window['eval']('1')));
    await logged(
      data,
      /trustedTypes: 'off', contentPolicy: \{ 'script-src': \["'unsafe-eval'"\] \},/,
    );
  });
});

test('with half of the remedy, the log still has the whole', async (t) => {
  const { page, data } = await launchWith(
    t,
    `permissions: ['media'], schemes: [{ scheme: 'local', privileges: { standard: true } }],
    contentPolicy: { 'connect-src': ['local:'] },`,
  );
  assert.deepEqual([await shareScreen(page), await fetchNote(page)], ['refused', 'refused']);
  await logged(data, SCREEN);
  await logged(data, SCHEME);
  assert.doesNotMatch(logOf(data), / error /);
});

test('watch mode shows refused input and a path on the disk in the terminal', async (t) => {
  const { dev, stop } = startDev(t);
  const { page } = await attach(dev);
  await page.evaluate(() => window.api.tasks.add({ description: 5 }));
  await dev.printed(/tasks\.add refused its input\. description: /);
  await showImage(page, pathToFileURL(write(tempFolder(), 'photo.svg', '<svg/>')).pathname);
  await dev.printed(/Refused to load \S+photo\.svg.*npm run add -- local-files/);
  await stop();
});
