// After any short sequence of edits, the running app shows and answers what a fresh build does.
import fc from 'fast-check';
import { cpSync, existsSync, renameSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { remove } from '../../scripts/lib/remove.js';
import { attach, launch } from '../helpers/app.ts';
import { edit, write, writeAll } from '../helpers/folders.ts';
import { startScript } from '../helpers/processes.ts';
import { PATIENCE_MS, until } from '../helpers/wait.ts';
import { put } from '../support/edits.ts';
import { shows } from '../support/pages.ts';
import { startDev } from '../support/watch-mode.ts';

export const SEED = Number(process.env.WATCH_SEED ?? 1);
const FOLDERS = ['main/parts', 'renderer/home/parts', 'shared/parts', 'outside/parts'];
const PARTS = 4;
const NOT_COPIED = ['node_modules', 'out', '.cache'];

/** What a module does besides giving its value. The last three are for a page. */
const HABITS = [
  () => '',
  (word) => `import { list } from './list.ts'; list.push('${word}');`,
  (word) => `import { enter } from './list.ts'; export const place = enter('${word}');`,
  (word) => `import { hooks } from 'hooks'; hooks.push('${word}');`,
  (word) => `customElements.define('is-${word}', class extends HTMLElement {});`,
  (word) =>
    `import './look.css'; export const lazy = () => import('./list.ts'); String('${word}');`,
];

const FIXED = {
  'renderer/node_modules/hooks/package.json': '{ "name": "hooks", "type": "module" }',
  'renderer/node_modules/hooks/index.js': 'export const hooks = [];',
  'renderer/home/parts/look.css': 'body { opacity: 0.5 }',
  'renderer/home/index.ts': `
    import { hooks } from 'hooks';
    import { mount } from '../shell/mount.ts';
    import { list } from './parts/list.ts';
    import { value } from './parts/top.ts';
    import { value as shared } from '../../shared/parts/top.ts';
    import { value as outside } from '../../outside/parts/top.ts';
    customElements.define('the-parts', class extends HTMLElement {
      async connectedCallback() {
        const tags = Array.from({ length: 500 }, (_, n) => 'is-' + n).filter((tag) => customElements.get(tag));
        this.textContent = JSON.stringify([value, shared, outside, list, hooks, tags, (await window.api.app.info()).value.name]);
      }
    });
    await mount('the-parts');`,
};
const LIST = 'export const list = [];\nexport const enter = (word) => list.push(word);';

const observe = async () => ({
  shown: document.querySelector('the-parts')?.textContent,
  opacity: getComputedStyle(document.body).opacity,
  answer: (await window.api.app.info()).value.name,
  hasProblem: document.querySelector('pre[role=alert]') !== null,
});

/** The modules of one folder. Each imports only later ones, and the first is the one that is used. */
function createParts(project, folder, nextWord, mistakes) {
  const isOfPage = folder.startsWith('renderer');
  const parts = Array.from({ length: PARTS }, (_, index) => ({
    name: index === 0 ? 'top' : `part${index}`,
    word: nextWord(),
    habit: isOfPage ? [0, 1, 2, 4][index] : 0,
    imports: index === 0 ? [1, 2] : index === 1 ? [3] : [],
  }));
  const fileOf = ({ name }) => `${folder}/${name}.ts`;
  function save(part, more = '', writeFile = put) {
    const imports = part.imports.map(
      (n) => `import { value as v${n} } from './${parts[n].name}.ts';`,
    );
    const values = part.imports.map((n) => `v${n}`);
    const lines = [
      ...imports,
      HABITS[part.habit](part.word),
      `export const value = ['${part.word}', ${values.join()}];`,
      more,
    ];
    writeFile(project, fileOf(part), lines.join('\n'));
  }
  const importersOf = (part) =>
    parts.filter(({ imports }) => imports.includes(parts.indexOf(part)));
  function rename(part) {
    const old = join(project, fileOf(part));
    if (part === parts[0] || !existsSync(old)) return;
    part.name = `moved${nextWord()}`;
    renameSync(old, join(project, fileOf(part)));
  }
  write(project, `${folder}/list.ts`, LIST);

  return {
    mend: () => parts.forEach((part) => save(part)),
    parts,
    steps: {
      edit: (part) => save(Object.assign(part, { word: nextWord() })),
      habit: (part, n) => save(Object.assign(part, { habit: n % (isOfPage ? HABITS.length : 3) })),
      relink(part, n) {
        const later = [1, 2, 3].filter((one) => one > parts.indexOf(part) && (n >> one) % 2);
        save(Object.assign(part, { imports: n % 2 ? later.reverse() : later }));
      },
      mistake: (part, n) => save(part, mistakes[n % mistakes.length]),
      // The next two are how git changes branches.
      replace(part) {
        remove(join(project, fileOf(part)));
        save(Object.assign(part, { word: nextWord() }), '', write);
      },
      replaceFolder(part, n) {
        const whole = join(project, n % 2 && folder.startsWith('outside') ? 'outside' : folder);
        const aside = join(project, '.cache/aside');
        cpSync(whole, aside, { recursive: true });
        remove(whole);
        cpSync(aside, whole, { recursive: true });
        remove(aside);
        save(Object.assign(part, { word: nextWord() }), '', write);
      },
      move: rename,
      rename(part) {
        rename(part);
        for (const importer of importersOf(part)) save(importer);
      },
      delete(part, n) {
        remove(join(project, fileOf(part)));
        for (const importer of n % 2 ? importersOf(part) : [])
          save(
            Object.assign(importer, {
              imports: importer.imports.filter((one) => parts[one] !== part),
            }),
          );
      },
    },
  };
}

const step = fc.record({
  side: fc.constantFrom(0, 1, 1, 2, 3),
  part: fc.nat(PARTS - 1),
  action: fc.constantFrom(
    ...'edit edit edit habit habit habit relink relink mistake move rename delete replace replace replaceFolder replaceFolder'.split(
      ' ',
    ),
  ),
  choice: fc.nat(47),
  /** The pace of the saves: within one round, within the next, or after it. */
  pauseMs: fc.constantFrom(0, 60, 250, 700),
});

const MISTAKES = ['const = ;', "import './absent.ts';"];

/** `project` has a Vite configuration or none. Under Vite a missing export is an error of the page, not of the build. */
export async function checkAnyEdits(t, project, { sequences: count, hasVite = false }) {
  const mistakes = hasVite ? MISTAKES : [...MISTAKES, "export { absent } from './list.ts';"];
  let [words, sides] = [0, []];
  const { dev, stop } = startDev(
    t,
    [],
    (folder) => {
      writeAll(folder, FIXED);
      sides = FOLDERS.map((one) => createParts(folder, one, () => String(words++), mistakes));
      for (const side of sides) side.mend();
      const imports =
        "import { list } from './parts/list.ts'; import { value } from './parts/top.ts';";
      edit(folder, 'main/handlers.ts', 'import', `${imports}\nimport`);
      edit(folder, 'main/handlers.ts', 'name: app.name', 'name: JSON.stringify([value, list])');
    },
    project,
  );
  const fresh = `${project}-fresh`;
  cpSync(project, fresh, {
    recursive: true,
    filter: (path) => !NOT_COPIED.includes(relative(project, path)),
  });
  symlinkSync(join(project, 'node_modules'), join(fresh, 'node_modules'), 'junction');
  await (await attach(dev)).browser.close();

  /** Undefined if the build fails. */
  async function observeFreshBuild(t) {
    for (const folder of ['main', 'renderer', 'shared', 'outside']) {
      remove(join(fresh, folder));
      cpSync(join(project, folder), join(fresh, folder), { recursive: true });
    }
    if ((await startScript(t, fresh, ['build']).exited).code !== 0) return undefined;
    const opened = await launch(t, { project: fresh });
    await opened.page.getByText('[').waitFor();
    const observed = await opened.page.evaluate(observe);
    await opened.app.close();
    return observed;
  }

  /**
   * The page of whichever Electron is running by then. The debugger does not stay: while one is
   * attached, a reload can crash Chromium's renderer.
   */
  const running = {
    async evaluate(code) {
      // Not `attach`, which waits for a body: under Vite a page with a mistake has none.
      const endpoint = dev.output.match(/(?<=DevTools listening on )\S+/g).at(-1);
      const browser = await chromium.connectOverCDP(endpoint, { timeout: PATIENCE_MS / 4 });
      try {
        return await browser.contexts()[0].pages()[0].evaluate(code);
      } finally {
        await browser.close();
      }
    },
  };

  const sequences = fc.sample(fc.array(step, { minLength: 2, maxLength: 6 }), {
    seed: SEED,
    numRuns: Number(process.env.WATCH_SEQUENCES ?? count),
    unbiased: true,
    // One plain save for each habit of the page, which no later step can cover with a reload.
    examples: [
      ...[1, 2, 3].map((part) => [{ side: 1, part, action: 'edit', choice: 0, pauseMs: 0 }]),
      ...[2, 3].map((side) =>
        ['replace', 'replace', 'replaceFolder', 'replace', 'edit'].map((action) => ({
          side,
          part: 1,
          action,
          choice: 1,
          pauseMs: 250,
        })),
      ),
    ],
  });
  for (const sequence of sequences) {
    const names = sequence.map(
      ({ side, part, action }) =>
        `${action} ${['main', 'page', 'shared', 'outside'][side]} ${part}`,
    );
    await t.test(names.join(', '), async (t) => {
      for (const { side, part, action, choice, pauseMs } of sequence) {
        sides[side].steps[action](sides[side].parts[part], choice);
        await sleep(pauseMs);
      }
      let expected = await observeFreshBuild(t);
      if (!expected) {
        await until(
          async () => (await running.evaluate(observe).catch(() => {}))?.hasProblem,
          () => `a problem. ${dev.output}`,
        );
        for (const side of sides) side.mend();
        expected = await observeFreshBuild(t);
      }
      await shows(running, observe, expected).catch((error) => {
        t.diagnostic(dev.output.slice(-2000));
        throw error;
      });
    });
  }
  await stop();
}
