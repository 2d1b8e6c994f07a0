// Many findings with one cause are one finding.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checked, COMMONJS, manifest } from './in-process.ts';

const namesUpTo = (count) => Array.from({ length: count }, (_, index) => `m${index}`);
const lines = (count, lineOf) => namesUpTo(count).map(lineOf).join('\n');
const files = (count, pathOf, text) =>
  Object.fromEntries(namesUpTo(count).map((name) => [pathOf(name), text]));
const modules = (count, text, extension = '.js') => ({
  'main.js': lines(count, (name) => `import './${name}${extension}';`),
  ...files(count, (name) => `${name}.js`, text),
});
const required = (count, text) => ({
  ...modules(count, text),
  ...COMMONJS,
  'main.js': lines(count, (name) => `require('./${name}.js');`),
});
const withForge = (count) => ({
  'package.json': manifest({
    main: '.vite/main.js',
    dependencies: files(count, String, '1'),
    config: { forge: { plugins: ['@electron-forge/plugin-vite'] } },
  }),
  '.vite/main.js': lines(count, (name) => `import '${name}';`),
  ...files(count, (name) => `node_modules/${name}/index.js`, ''),
});

for (const [cause, app] of Object.entries({
  'a compiler that adds no extensions': modules(52, '', ''),
  'a package.json with the wrong "type"': {
    ...modules(51, 'export {};'),
    'package.json': manifest({ type: 'commonjs' }),
  },
  'CommonJS under "type": "module"': modules(52, 'exports.a = 1;'),
  'a build as ESM of code that uses __dirname': modules(52, 'export const a = __dirname;'),
  'one CommonJS module whose names Node does not find': {
    'main.js': `import { ${namesUpTo(52).join(',\n')} } from './a.cjs';`,
    'a.cjs': '',
  },
  'a list of files that has only the entry': {
    ...required(52, ''),
    'package.json': manifest({ type: undefined, build: { files: ['main.js'] } }),
  },
  'a packager that ships no node_modules': withForge(52),
}))
  test(`${cause} gives one finding, which counts the others`, () => {
    const { found, said } = checked(app);
    assert.equal(found.length, 1, said);
    assert.match(said, / 51 more times, at .* and others\./);
  });

test('a folded finding names every package', () => {
  assert.ok(checked(withForge(9)).said.includes(`are ${namesUpTo(9).slice(1).join(', ')}.`));
});

test('a few faults of one kind, and many with no common cause, stay apart', () => {
  assert.equal(checked(modules(3, '', '')).found.length, 3);
  assert.equal(checked(modules(9, '', '-gone.js')).found.length, 9);
});
