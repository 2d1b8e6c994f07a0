// Each edit finds its place in a file that the team has reshaped, or says that it cannot.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { test } from 'node:test';
import { parseSync } from 'oxc-parser';
import { format } from 'prettier';
import { parse as parseYaml } from 'yaml';
import { addStatement } from '../../scripts/add/edits/functions.ts';
import { addImport } from '../../scripts/add/edits/imports.ts';
import { addEntry, addItem, addSpread, below } from '../../scripts/add/edits/lists.ts';
import { addPackagingItem } from '../../scripts/add/edits/packaging.ts';
import * as places from '../../scripts/add/edits/places.ts';
import { Obstacle } from '../../scripts/add/edits/edit.ts';
import { FEATURE_NAMES, featureNamed } from '../../scripts/add/features/index.ts';
import { read } from '../helpers/folders.ts';

const inContract = addEntry(places.CONTRACT, 'theme', 'theme');
const inHandlers = addEntry(places.HANDLERS, 'theme', 'make(shell)');
const inPolicy = addItem(below(places.POLICY, 'contentPolicy', 'img-src'), "'local:'");
const atStart = addStatement(places.ON_START, 'begin(shell);');
const inMenu = addItem(places.VIEW_MENU, 'item(shell)');
const imported = addImport('main/hooks.ts', { name: 'begin', from: 'main/theme.ts' });

const canonical = (code) => format(code, { parser: 'typescript', objectWrap: 'collapse' });

const CASES = {
  'a cast, and a comment that looks like the list': [
    inContract,
    '// export const contract = {}\nexport const contract = { a /* }, */ } satisfies X as Y',
    '// export const contract = {}\nexport const contract = { a /* }, */, theme } satisfies X as Y',
  ],
  'a frozen list with another name, exported later': [
    inContract,
    'const all = Object.freeze({ a: (b ? c : d) }); const contract = all; export { contract };',
    'const all = Object.freeze({ a: b ? c : d, theme }); const contract = all; export { contract };',
  ],
  'a renamed parameter, a variable, and an inner return': [
    inHandlers,
    'export const createHandlers = (app: Shell) => { const all = { a() { return {}; } }; return all; };',
    'export const createHandlers = (app: Shell) => { const all = { a() { return {}; }, theme: make(app) }; return all; };',
  ],
  'a destructured parameter, with no block': [
    inHandlers,
    'export const createHandlers = ({ database: db }: Shell): Handlers => ({ a: db });',
    'export const createHandlers = (shell: Shell): Handlers => { const { database: db } = shell; return { a: db, theme: make(shell) }; };',
  ],
  'no parameter, beside Electron’s own shell': [
    atStart,
    "import { shell } from 'electron';\nexport async function onStart() { return shell.beep(); }",
    "import { shell } from 'electron';\nimport type { Shell } from './shell.ts';\nexport async function onStart(appShell: Shell) { begin(appShell);\nreturn shell.beep(); }",
  ],
  'an array that another directive shares': [
    inPolicy,
    "const CDN = ['a']; export const policy = { contentPolicy: { 'img-src': CDN, 'script-src': CDN } };",
    "const CDN = ['a']; export const policy = { contentPolicy: { 'img-src': [...CDN, 'local:'], 'script-src': CDN } };",
  ],
  'a spread that is known not to have the key': [
    inPolicy,
    'export const policy = { ...(isDev && { spellcheck: true }) };',
    "export const policy = { ...(isDev && { spellcheck: true }), contentPolicy: { 'img-src': ['local:'] } };",
  ],
  'options that another page shares': [
    addEntry(below(places.PAGES, 'home'), 'frame', 'false'),
    'const usual = { width: 1 }; export const pages = { home: usual, about: usual };',
    'const usual = { width: 1 }; export const pages = { home: { ...usual, frame: false }, about: usual };',
  ],
  'a content policy in a constant of its own': [
    inPolicy,
    "const contentPolicy = { 'img-src': ['a'] }; export const policy = { contentPolicy };",
    "const contentPolicy = { 'img-src': ['a', 'local:'] }; export const policy = { contentPolicy };",
  ],
  'a spread that cannot be read, whose keys must still win': [
    inContract,
    'export const contract = { ...more() };',
    'export const contract = { theme, ...more() };',
  ],
  'a menu that only developers get': [
    inMenu,
    "export function installMenu(s) { Menu.buildFromTemplate([isDev && { submenu: [{ role: 'reload' }] }]); }",
    "export function installMenu(s) { Menu.buildFromTemplate([isDev && { submenu: [{ role: 'reload' }] }, item(s)]); }",
  ],
  'a translated View menu': [
    inMenu,
    "export function installMenu(s) { Menu.buildFromTemplate([{ label: t('v'), submenu: [{ role: 'zoomIn' }] }]); }",
    "export function installMenu(s) { Menu.buildFromTemplate([{ label: t('v'), submenu: [{ role: 'zoomIn' }, item(s)] }]); }",
  ],
  'no View menu': [
    inMenu,
    "export function installMenu(s) { const bar = [{ role: 'viewMenu' }]; Menu.buildFromTemplate(bar); }",
    "export function installMenu(s) { const bar = [{ role: 'viewMenu' }, item(s)]; Menu.buildFromTemplate(bar); }",
  ],
  'a function that gives Vite’s configuration': [
    addItem(below(places.settingsIn('renderer/vite.config.ts'), 'plugins'), 'p()'),
    'export default defineConfig(({ mode }) => ({ mode }));',
    'export default defineConfig(({ mode }) => ({ mode, plugins: [p()] }));',
  ],
  'an import of the same module, and a property of the same name': [
    imported,
    "import { end } from './theme.js'; a.begin({ begin: 1 });",
    "import { end, begin } from './theme.js'; a.begin({ begin: 1 });",
  ],
};

for (const [name, [edit, before, after]] of Object.entries(CASES))
  test(`an edit allows for ${name}`, async () => {
    const edited = edit.apply(before);
    assert.equal(await canonical(edited), await canonical(after));
    assert.equal(edit.apply(edited), edited);
  });

const OBSTACLES = [
  [inContract, 'export const contract = { theme: mine };', /has "theme" in `contract` already/],
  [inContract, "import { contract } from './all.ts';", /does not have `contract`/],
  [inContract, 'export const contract = {\n a: };', /syntax error in line 2/],
  [
    inHandlers,
    'export function createHandlers(s) { if (a) return {}; return {}; }',
    /what createHandlers returns/,
  ],
  [inPolicy, 'export const policy = { ...defaults() };', /does not have `contentPolicy/],
  [
    inPolicy,
    'const base = { contentPolicy: {} }; export const policy = { ...base };',
    /does not have/,
  ],
  [atStart, 'export const onStart = wrap(() => {});', /has no function named onStart/],
  [atStart, 'export function onStart(...all) {}', /has no parameter/],
  [imported, 'export function onStart() { const begin = 1; }', /something else named begin/],
  [
    addItem(below(places.POLICY, 'schemes'), "{ scheme: 'local', a }", ['scheme', 'local']),
    "const schemes = [{ scheme: 'local' }]; export const policy = { schemes };",
    /has "local" in `schemes`/,
  ],
  // The name comes from the sample's file.
  [
    addSpread(places.QUERIES, 'more', ['addTask']),
    read('main', 'database/queries.ts'),
    /has "addTask"/,
  ],
  [
    addPackagingItem('protocols', 'a'),
    'protocols: { name: b }\n',
    /does not have protocols as a list/,
  ],
];

test('an edit that would lose or change something is refused', () => {
  for (const [edit, text, message] of OBSTACLES)
    assert.throws(
      () => edit.apply(text),
      (error) => error instanceof Obstacle && message.test(error.message),
      text,
    );
});

test('with no Prettier, a line takes the file’s indentation, quotes and semicolons', () => {
  const before = 'import a from "a" // Why.\n\nexport const policy = {\n\tb: 1 // Last.\n}\n';
  const edits = [
    addImport('main/policy.ts', { name: 'c', from: 'main/c.ts' }),
    addEntry(places.POLICY, 'd', "'e'"),
  ];
  assert.equal(
    edits.reduce((text, edit) => edit.apply(text), before),
    'import a from "a" // Why.\nimport { c } from "./c.ts"\n\nexport const policy = {\n\tb: 1, // Last.\n\td: "e"\n}\n',
  );
});

test('a list of electron-builder.yml keeps its items and comments', () => {
  const edit = addPackagingItem('extraResources', 'sidecar');
  for (const list of [' [a] # Ours.', '\n- a # Ours.', '\n    # Ours.\n    - a\n']) {
    const edited = edit.apply(`extraResources:${list}\nlast: 1`);
    const { extraResources, last } = parseYaml(edited);
    assert.deepEqual([extraResources.sort(), last], [['a', 'sidecar'], 1]);
    assert.match(edited, /a\]? # Ours\.|# Ours\.\n +- a/);
    assert.equal(edit.apply(edited), edited);
  }
  assert.deepEqual(parseYaml(edit.apply('last: 1')), { last: 1, extraResources: ['sidecar'] });
});

const isSubsequence = (short, long) => {
  let at = 0;
  for (const character of long) if (character === short[at]) at++;
  return at === short.length;
};

test('in any order and any style, all features only add to the team’s files', async () => {
  const style = fc.record({
    semi: fc.boolean(),
    singleQuote: fc.boolean(),
    useTabs: fc.boolean(),
    bracketSpacing: fc.boolean(),
    printWidth: fc.constantFrom(40, 80, 400),
    trailingComma: fc.constantFrom('all', 'none'),
    objectWrap: fc.constantFrom('collapse', 'preserve'),
  });
  const names = FEATURE_NAMES.filter((name) => !featureNamed(name).isBuiltIn);
  const order = fc.shuffledSubarray(names, { minLength: names.length });
  const property = fc.asyncProperty(style, order, async (options, shuffled) => {
    const edits = shuffled.flatMap((name) => featureNamed(name).edits);
    for (const file of new Set(
      edits.map((edit) => edit.file).filter((one) => one.endsWith('.ts') && existsSync(one)),
    )) {
      const commented = read('.', file).replace(/(?<=[,{[])$/gm, ' // 任务, ]) }');
      const before = await format(commented, { ...options, parser: 'typescript' });
      const applyAll = (text) =>
        edits.filter((edit) => edit.file === file).reduce((now, edit) => edit.apply(now), text);
      const after = applyAll(before);
      assert.deepEqual(parseSync(file, after).errors, [], after);
      assert.ok(after !== before && isSubsequence(before, after), after);
      assert.equal(applyAll(after), after);
    }
  });
  await fc.assert(property, { seed: 36, numRuns: 8 });
});
