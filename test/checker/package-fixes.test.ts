// A fix is one that the team can carry out: no edit in node_modules, and no install of a hidden folder.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checked, manifest } from './in-process.ts';

function saidOf(file, code, more = {}) {
  return checked({
    'package.json': manifest({ dependencies: { odd: '1' } }),
    'main.js': "import 'odd';",
    'node_modules/odd/package.json': JSON.stringify({ name: 'odd', main: file }),
    [`node_modules/odd/${file}`]: code,
    ...more,
  }).said;
}

test('a fault in a package is not for the team to edit', () => {
  assert.match(saidOf('a.mjs', "import { webFrame } from 'electron';"), /createRequire/);
  assert.match(saidOf('a.mjs', 'console.log(__dirname);'), /\. Use another version of "odd"/);
  assert.match(
    saidOf('a.mjs', "import './b';", { 'node_modules/odd/b.js': '' }),
    /\. Use another version of "odd"/,
  );
  assert.match(saidOf('a.cjs', "require('./gone.js');"), /\. Install "odd" again/);
});

test('a fix that is outside the package stays', () => {
  assert.match(saidOf('a.cjs', "require('gone');"), /npm install --save-prod gone/);
});

test('a hidden folder of node_modules is generated, and not installed', () => {
  const missing = saidOf('a.cjs', "require('.orm/client');");
  assert.match(missing, /node_modules\/\.orm is missing.* generator/);
  assert.doesNotMatch(missing, /npm install/);
  const leftOut = saidOf('a.cjs', "require('./b.cjs');", {
    'main.js':
      "import { createRequire } from 'node:module'; createRequire(import.meta.url)('.orm');",
    'node_modules/.orm/index.js': '',
  });
  assert.match(leftOut, /\{ from: node_modules\/\.orm, to: node_modules\/\.orm \}/);
});
