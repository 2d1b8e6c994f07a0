// The structure that docs/tooling.md draws. Imports of types count too.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { test } from 'node:test';
import { parseSync } from 'oxc-parser';
import { addTo, reachable } from '../../scripts/lib/graph.ts';
import { filesIn } from '../../scripts/lib/project.ts';

/** A folder imports only from those before it. The commands, directly in scripts/, come last. */
const LAYERS =
  'lib diagnostics analysis checker electron vite build dev add package web rules check test bench compat lint'.split(
    ' ',
  );

const files = filesIn('scripts').filter((file) => /\.[jt]s$/.test(file));
const statementsOf = (file) => parseSync(file, readFileSync(file, 'utf8')).program.body;
const imports = files.flatMap((file) =>
  statementsOf(file)
    .flatMap(({ source }) => (source?.value.startsWith('.') ? source.value : []))
    .map((specifier) => [file, posix.join(posix.dirname(file), specifier)]),
);

function layerOf(file) {
  const [, folder, rest] = file.split('/');
  assert.ok(!rest || LAYERS.includes(folder), `scripts/${folder} has no place among the layers`);
  return rest ? LAYERS.indexOf(folder) : LAYERS.length;
}

/** The edges that lie on a cycle. */
function cyclesIn(edges) {
  const next = new Map();
  for (const [from, to] of edges) addTo(next, from, to);
  return edges.filter(([from, to]) => reachable([to], (node) => next.get(node) ?? []).has(from));
}

test('a folder of the tooling imports only from the layers below it', () => {
  assert.ok(imports.length > 1000);
  assert.deepEqual(
    imports.filter(([from, to]) => layerOf(to) > layerOf(from)),
    [],
  );
});

test('no files of the tooling import each other in a cycle', () => {
  assert.deepEqual(cyclesIn(imports), []);
});

test('no folders of the tooling import each other in a cycle, at any depth', () => {
  const between = imports
    .map((pair) => pair.map((file) => posix.dirname(file)))
    .filter(([from, to]) => from !== to);
  assert.deepEqual([...new Set(cyclesIn(between).map(String))], []);
});

const isReleasedPath = (file) =>
  file.startsWith('scripts/lint/') ||
  readFileSync(file, 'utf8').startsWith('// Released under this path');

test('lint/ has nothing but re-exports', () => {
  const inLint = files.filter((file) => file.startsWith('scripts/lint/'));
  assert.ok(inLint.length > 20);
  assert.deepEqual(
    inLint.filter((file) =>
      statementsOf(file).some(({ type, source }) => type !== 'ExportNamedDeclaration' || !source),
    ),
    [],
  );
});

test('the tooling does not import a path that is only there for an old release', () => {
  assert.deepEqual(
    imports.filter(([, to]) => isReleasedPath(to)),
    [],
  );
});

test('the tooling does not call a function that is only there for an old release', () => {
  const deprecatedIn = (file) =>
    readFileSync(file, 'utf8').match(/(?<=@deprecated.*\nexport (async )?\w+ )\w+/g) ?? [];
  assert.ok(files.flatMap(deprecatedIn).includes('compile'));
  const uses = files.flatMap((file) =>
    statementsOf(file).flatMap(({ source, specifiers = [] }) => {
      if (!source?.value.startsWith('.')) return [];
      const names = deprecatedIn(posix.join(posix.dirname(file), source.value));
      return specifiers.filter(({ imported }) => names.includes(imported?.name)).map(() => file);
    }),
  );
  assert.deepEqual(uses, []);
});
