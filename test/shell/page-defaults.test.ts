// The template's styles and its Trusted Types policy leave a team's page as the team wrote it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { attach, launch, logOf } from '../helpers/app.ts';
import { copyProject, writeAll } from '../helpers/folders.ts';
import { build } from '../helpers/processes.ts';
import { until } from '../helpers/wait.ts';
import { addAfter, html } from '../support/edits.ts';
import { assign } from '../support/pages.ts';
import { startDev } from '../support/watch-mode.ts';

const TEAM = `:root { --muted: red; font-family: serif; color: rgb(1, 2, 3) }
  body { margin: 3px; background: rgb(4, 5, 6) }`;
const SHEETS = { plain: TEAM, layered: `@layer base { ${TEAM} }` };

test('the styles of a page win over the theme', async (t) => {
  const project = copyProject();
  for (const [name, sheet] of Object.entries(SHEETS))
    writeAll(project, {
      [`renderer/${name}/index.html`]: html('<p>Text</p>'),
      [`renderer/${name}/team.css`]: sheet,
      // The theme comes last, as it does once a bundler has put it into a chunk of its own.
      [`renderer/${name}/index.ts`]: "import './team.css'; import '../shell/mount.ts';",
    });
  writeAll(project, {
    'renderer/own/index.html': html('<p>Text</p>').replace('>', '><html data-own-styles>'),
    'renderer/own/index.ts': "import '../shell/mount.ts';",
  });
  await build(t, project);
  const { page } = await launch(t, { project });
  await page.emulateMedia({ colorScheme: 'light' });
  async function styleOf(name, properties) {
    await page.goto(`app://bundle/${name}/index.html`);
    return page.evaluate(
      (names) => names.map((one) => getComputedStyle(document.body).getPropertyValue(one)),
      properties.split(' '),
    );
  }
  const all = '--muted font-family color margin background-color';
  for (const name of Object.keys(SHEETS))
    assert.deepEqual(
      await styleOf(name, all),
      ['red', 'serif', 'rgb(1, 2, 3)', '3px', 'rgb(4, 5, 6)'],
      name,
    );
  assert.deepEqual(await styleOf('home', `${all} font-size line-height`), [
    '#5a6070',
    'system-ui, sans-serif',
    'rgb(27, 29, 35)',
    '0px',
    'rgb(245, 246, 248)',
    '14px',
    '19.6px',
  ]);
  assert.deepEqual(
    await styleOf('own', '--muted color margin background-color font-size color-scheme'),
    ['#5a6070', 'rgb(0, 0, 0)', '8px', 'rgba(0, 0, 0, 0)', '16px', 'normal'],
  );
});

test('text passes, and markup is refused with the lines that allow it', async (t) => {
  const { page, data } = await launch(t);
  assert.equal(await assign(page, ''), '');
  assert.equal(await assign(page, '&copy; 1 < 2, 1 <= 2'), '© 1 &lt; 2, 1 &lt;= 2');
  assert.equal(await assign(page, 'a > b {}', 'style'), 'a > b {}');
  // The last could be continued by the next `document.write`.
  for (const markup of ['<b>', 'a </b>', '<!-- -->', '<é:script/>', 'a <'])
    assert.equal(await assign(page, markup), 'TypeError', markup);
  await until(() => logOf(data).includes("trustedTypes: 'sanitize', or to take it unchecked"));
});

async function assertSanitizes(page) {
  const kept = [
    ['<a href="local://a/b" target="_blank" style="color: red">a</a><!--marker-->'],
    ['<my-chip size="2">a</my-chip><svg><use href="#icon"></use></svg>'],
    ['<style>a > b { color: red }</style>'],
    ['<td>a</td>', 'tr'],
    ['<path d="M0 0"></path><g></g>', 'svg'],
  ];
  for (const [markup, tag] of kept) assert.equal(await assign(page, markup, tag), markup);
  const hostile =
    '<img src="data:," onerror="a()"><script>a()</script><a href="javascript:a()">a</a><x-y onclick="a()"></x-y><iframe srcdoc="a"></iframe>';
  assert.equal(await assign(page, hostile), '<img src="data:,"><a>a</a><x-y></x-y>');
  assert.equal(await assign(page, '</template><img src=a onerror=a()>'), '');
  const fromTimer = await page.evaluate(
    () =>
      new Promise((done) =>
        setTimeout(() =>
          done([
            new DOMParser()
              .parseFromString('<feed><entry/></feed>', 'text/xml')
              .querySelector('entry')?.tagName,
            trustedTypes.createPolicy('of-a-library', {}).name,
          ]),
        ),
      ),
  );
  assert.deepEqual(fromTimer, ['entry', 'of-a-library']);
}

test("'sanitize' keeps what libraries write and removes script, from the save on and in a build", async (t) => {
  const { project, dev, saveAndRestart, stop } = startDev(t);
  assert.equal(await assign((await attach(dev)).page, '<b>'), 'TypeError');
  const { page } = await saveAndRestart(
    () => addAfter(project, 'main/policy.ts', 'Policy = {', "trustedTypes: 'sanitize',"),
    /./,
  );
  await assertSanitizes(page);
  await dev.printed(/Removed onerror from markup/);
  await stop();

  await build(t, project);
  await assertSanitizes((await launch(t, { project })).page);
});

test(
  'with a dark theme, a window waits for its page, but not for ever',
  { skip: process.platform !== 'linux' },
  async (t) => {
    const { app } = await launch(t);
    const shownAtOnce = await app.evaluate(({ BrowserWindow, Menu, nativeTheme }) =>
      ['light', 'dark'].map((theme) => {
        nativeTheme.themeSource = theme;
        Menu.getApplicationMenu().getMenuItemById('new-window').click();
        const [window] = BrowserWindow.getAllWindows().sort((a, b) => b.id - a.id);
        window.webContents.removeAllListeners('dom-ready'); // As if its page hung.
        return window.isVisible();
      }),
    );
    assert.deepEqual(shownAtOnce, [true, false]);
    await until(() =>
      app.evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows().every((one) => one.isVisible()),
      ),
    );
  },
);
