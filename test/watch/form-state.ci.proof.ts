import assert from 'node:assert/strict';
import { test } from 'node:test';
import { attach } from '../helpers/app.ts';
import { write } from '../helpers/folders.ts';
import { put } from '../support/edits.ts';
import { shows } from '../support/pages.ts';
import { startDev } from '../support/watch-mode.ts';

const HOME = 'renderer/home/index.ts';
let count = 0;

/** `row` is the template of one record, `one`. What the input handlers get is in `window.saved`. */
const list = (row, names) => `
  import { html, LitElement } from 'lit';
  import { mount } from '../shell/mount.ts';
  window.saved = [];
  const save = (one) => (event) => window.saved.push(one.name + ':' + event.target.value);
  customElements.define('a-row', class extends LitElement {
    static properties = { one: { attribute: false }, draft: { state: true }, [Symbol()]: {} };
    render() { return html\`<input .value=\${this.draft ?? ''} @input=\${(event) => { this.draft = event.target.value; save(this.one)(event); }} />\`; }
  });
  customElements.define('a-list', class extends LitElement {
    render() { return html\`<h1>Save ${++count}</h1>\${[...'${names}'].map((name) => ({ id: name, name })).map((one, at) => html\`${row}\`)}\`; }
  });
  await mount('a-list');`;

const values = () =>
  [...document.querySelector('a-list').shadowRoot.querySelectorAll('input, a-row')].map(
    (one) => (one.shadowRoot?.querySelector('input') ?? one).value,
  );
const INPUT = '<input @input=${save(one)} />';

test('typed text goes back only into the same record’s field', async (t) => {
  const { project, dev, save, stop } = startDev(t, [], (folder) =>
    write(folder, HOME, list('', '')),
  );
  const { page } = await attach(dev);
  const show = async (row, names) => {
    put(project, HOME, list(row, names));
    await page.getByText(`Save ${count}`, { exact: true }).waitFor();
  };
  async function typeIntoFirst(row, names) {
    await show('', '');
    await page.reload();
    await show(row, names);
    await page.locator('input').first().fill('typed');
  }

  const TOLD_APART = {
    'the text of its row': `<div>\${one.name} ${INPUT}</div>`,
    'a numbered name and its text':
      '<div>${one.name} <input name="rows[${at}]" @input=${save(one)} /></div>',
    'a picture':
      '<p><img alt=${one.name} /><input aria-label="Note ${at}" @input=${save(one)} /></p>',
    'a label beside it':
      '<label for=${one.id}>${one.name}</label><input id=${one.id} @input=${save(one)} />',
    'a data-id': `<p data-id=\${one.id}>${INPUT}</p>`,
    'the record that its element is given': '<a-row .one=${one}></a-row>',
  };
  for (const [what, row] of Object.entries(TOLD_APART))
    await t.test(`it follows a record that is known by ${what}`, async () => {
      await typeIntoFirst(row, 'abc');
      await show(row, 'cba');
      await shows(page, values, ['', '', 'typed']);
      const saved = await page.evaluate(() => window.saved);
      assert.deepEqual(
        saved.filter((one) => one !== 'a:typed'),
        [],
      );
    });

  const IN_DOUBT = {
    'rows that look alike': [`<p>${INPUT}</p>`, 'abc', 'cba', ['', '', '']],
    'a list that has lost that record': [`<p>\${one.name} ${INPUT}</p>`, 'ab', 'cb', ['', '']],
    'a flat grid with numbered ids': [
      '<b>${one.name}</b><input id="q${at}" @input=${save(one)} />',
      'ab',
      'ba',
      ['', ''],
    ],
    'rows whose key is their position': [
      `<p data-key=\${at}>\${one.name}${INPUT}</p>`,
      'ab',
      'ba',
      ['', ''],
    ],
    'a pane with another record’s heading': [`<h3>\${one.name}</h3>${INPUT}`, 'a', 'b', ['']],
    'a list of one': [`<li>\${one.name} ${INPUT}</li>`, 'a', 'b', ['']],
    'a form that shows another record': [
      '<input .value=${one.name} @input=${save(one)} />',
      'a',
      'b',
      ['b'],
    ],
    'an element that is given another record': ['<a-row .one=${one}></a-row>', 'a', 'b', ['']],
  };
  for (const [what, [row, before, after, expected]] of Object.entries(IN_DOUBT))
    await t.test(`it is left out of ${what}, and that is said`, async () => {
      await typeIntoFirst(row, before);
      await save(() => put(project, HOME, list(row, after)), /is not put back/);
      await shows(page, values, expected);
      assert.deepEqual(await page.evaluate(() => window.saved), []);
    });

  const UNSORTED = {
    'a form with bare labels':
      '<form><label>Title</label><input /><label>Author</label><input /></form>',
    'a form whose hint is edited':
      '<p><label>City</label><input />HINT</p><p><label>Land</label><input /></p>',
    'a flat list': '<div><b>Ann</b><input /><b>Bob</b><input /></div>',
  };
  for (const [what, row] of Object.entries(UNSORTED))
    await t.test(`it stays in ${what}`, async () => {
      await typeIntoFirst(row, 'a');
      await show(row.replace('HINT', 'Another'), 'a');
      await shows(page, values, ['typed', '']);
    });

  await t.test('it stays in a table that has only fields', async () => {
    const row =
      '<table><tr><td><input name="phone" /></td><td><input .value=${one.name} /></td></tr></table>';
    await typeIntoFirst(row, 'ab');
    await show(row, 'ab');
    await shows(page, values, ['typed', 'a', '', 'b']);
  });

  await t.test('what nobody has typed is the new code’s to fill in', async () => {
    await typeIntoFirst('<input name="typed" /><input name="given" value="old" />', 'a');
    await show('<input name="typed" /><input name="given" value="new" />', 'a');
    await shows(page, values, ['typed', 'new']);
  });
  await stop();
});
