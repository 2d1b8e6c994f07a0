// What is typed comes through an update or a restart, whatever the pages are in the middle of.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { attach } from '../helpers/app.ts';
import { writeAll } from '../helpers/folders.ts';
import { startServer } from '../helpers/server.ts';
import { addAfter, change, put } from '../support/edits.ts';
import { shows } from '../support/pages.ts';
import { startDev } from '../support/watch-mode.ts';

const HOME = 'renderer/home/index.ts';
let count = 0;

/** Each run of the module stops at the gate, if there is one: `before` or `after` it shows its field. */
const home = ({ mounting = "await mount('a-form');" } = {}) => `
  import { html, LitElement } from 'lit';
  import { mount } from '../shell/mount.ts';
  const gate = async (name) => {
    if (window.gate === name) await new Promise((open) => Object.assign(window, { open, waitsAt: name }));
  };
  window.runs = [...(window.runs ?? []), window.swaps];
  customElements.define('a-form', class extends LitElement {
    render() { return html\`<h1>Save ${++count}</h1><input aria-label="Note" />\`; }
  });
  if (window.name) new Image().src = window.name; // That keeps the page loading.
  await gate('before');
  ${mounting}
  await gate('after');`;

const note = () => document.querySelector('a-form').shadowRoot.querySelector('input').value;

test('typed text', async (t) => {
  const neverAnswers = await startServer(t, () => {});
  const { project, dev, save, saveAndRestart, stop } = startDev(t, [], (folder) => {
    writeAll(folder, { [HOME]: home() });
    addAfter(
      folder,
      'main/policy.ts',
      'Policy = {',
      `contentPolicy: { 'img-src': ['${neverAnswers}'] },`,
    );
  });
  let { page } = await attach(dev);
  const type = (text) => page.getByLabel('Note').fill(text);
  async function restart() {
    ({ page } = await saveAndRestart(
      () => change(project, 'main/menu.ts', 'New Window', '$&!'),
      /main/,
    ));
  }
  async function updateAsFarAs(gate) {
    await page.evaluate((name) => (window.gate = name), gate);
    await save(() => put(project, HOME, home()), /Updated/);
    await shows(page, () => window.waitsAt, gate);
  }
  const goOn = () => page.evaluate(() => ((window.gate = window.waitsAt = ''), window.open()));

  await t.test('that is typed while the new code loads is kept', async () => {
    await type('early');
    await updateAsFarAs('before');
    await type('meanwhile');
    await goOn();
    await page.getByText(`Save ${count}`).waitFor();
    await shows(page, note, 'meanwhile');
  });

  await t.test('that is typed into the new field is not overwritten', async () => {
    await type('old');
    await updateAsFarAs('after');
    await type('new');
    await page.getByLabel('Note').blur();
    await goOn();
    await shows(page, () => document.activeElement.localName, 'a-form'); // The focus comes back last.
    assert.equal(await page.evaluate(note), 'new');
  });

  await t.test('needs one run for all the swaps that a busy page has missed', async () => {
    await updateAsFarAs('before');
    await page.evaluate(() => {
      Object.assign(window, { runs: [], swaps: 0 });
      addEventListener('dev', ({ detail }) => (window.swaps += Number(Boolean(detail.asksAgain))));
    });
    async function swap(number) {
      const edit = () => change(project, 'main/handlers.ts', 'name: app.name', `$& + '${number}'`);
      await save(edit, /Swapped/);
      await shows(page, () => window.swaps, number);
    }
    for (const number of [1, 2, 3]) await swap(number);
    await goOn();
    await page.waitForFunction(() => window.runs.length > 0);
    await swap(4);
    await shows(page, () => window.runs, [3, 4]);
  });

  await t.test('survives a restart in the middle of an update', async () => {
    await type('in transit');
    await updateAsFarAs('after');
    await restart();
    await shows(page, note, 'in transit');
  });

  await t.test('survives a restart while a page is loading', async () => {
    await page.evaluate((url) => (window.name = url), neverAnswers);
    await page.reload({ waitUntil: 'commit' });
    await type('loading');
    assert.equal(await page.evaluate(() => document.readyState), 'interactive');
    await restart();
    await shows(page, note, 'loading');
  });

  await t.test('survives a restart while the page is busy', async () => {
    await type('busy');
    await page.evaluate(() => {
      const { devSnapshot } = window;
      window.devSnapshot = () => {
        for (const end = Date.now() + 1000; Date.now() < end;);
        return devSnapshot();
      };
    });
    await restart();
    await shows(page, note, 'busy');
  });

  await t.test('waits for a page that shows late, through a second restart too', async () => {
    put(
      project,
      HOME,
      home({
        mounting:
          "window.show = () => mount('a-form'); document.body.append(document.createElement('div')); if (window.runs.length > 1) await show();",
      }),
    );
    await page.getByText(`Save ${count}`).waitFor();
    await type('late');
    await restart();
    await restart();
    // The page's own clock has to pass the time for which a page that shows something is tried.
    await page.waitForFunction(() => performance.now() > 4000);
    await page.evaluate(() => window.show());
    await shows(page, note, 'late');
  });
  await stop();
});
