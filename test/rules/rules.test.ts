import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { appliesTo, expectationFor, readRules } from '../../scripts/rules/catalog.ts';
import { expectationOn, observe } from '../../scripts/rules/observe.ts';
import { filesIn } from '../../scripts/lib/project.ts';
import { electron } from '../helpers/processes.ts';

const rules = readRules();
const ids = rules.map(({ id }) => id).sort();

for (const rule of rules) {
  test(`rule ${rule.id}: ${rule.title}`, async (t) => {
    const runtime = { ...electron, env: process.env };
    const { holds, fixedAppWorks, broken, fixed } = await observe(rule, runtime);
    const seen = `broken: ${broken}\nfixed: ${fixed}`;
    assert.ok(fixedAppWorks, seen);
    // How a broken app fails may change with a version that nobody has observed. That is no reason
    // to fail a team's tests.
    if (expectationOn(rule, runtime).basis === 'observed') assert.ok(holds, seen);
    else if (!holds) t.diagnostic(`${rule.id} differs from what upstream's source says.\n${seen}`);
  });
}

test('docs/esm-rules.md and the rule folders agree', () => {
  const sections = readFileSync('docs/esm-rules.md', 'utf8').split(/^### /m).slice(1);
  assert.deepEqual(sections.map((section) => section.split('\n')[0]).sort(), ids);
  for (const { id, symptom, mendedIn = [], mendedInNode = [], read = [] } of rules) {
    const section = sections.find((text) => text.startsWith(`${id}\n`));
    for (const text of [
      symptom[0],
      `rules/${id}/broken`,
      `rules/${id}/fixed`,
      ...mendedIn,
      ...mendedInNode,
      ...read.map((one) => one.symptom[0]),
    ])
      assert.ok(section.includes(text), `${id} lacks ${text}`);
  }
});

test('comments name only rules that exist', () => {
  const code = ['main', 'preload', 'renderer', 'shared', 'scripts']
    .flatMap(filesIn)
    .map((file) => readFileSync(file, 'utf8'))
    .join('\n');
  const named = [...code.matchAll(/\(rules? ([a-z, -]+)\)/g)].flatMap(([, list]) =>
    list.split(', '),
  );
  assert.ok(named.length > 0);
  assert.deepEqual(
    named.filter((id) => !ids.includes(id)),
    [],
  );
});

test('a version range ends at the release of each line that mends it', () => {
  const applies = (version) => appliesTo({ mendedIn: ['37.8', '38.4'] }, version);
  assert.deepEqual(['28.0.0', '37.7.1', '37.8.0', '38.3.0', '38.4.0', '39.0.0'].map(applies), [
    true,
    true,
    false,
    true,
    false,
    false,
  ]);
});

test('an expectation follows the versions of Electron and of Node, and says what it rests on', () => {
  const expect = (id, electron, node, platform = 'linux') => {
    const { symptom, basis } = expectationFor(
      rules.find((rule) => rule.id === id),
      { electron, node, platform },
    );
    return `${basis}: ${symptom?.[0] ?? 'mended'}`;
  };
  assert.equal(expect('utility-after-ready', '33.2.1', '20.18.1'), 'observed: the app crashed');
  assert.equal(
    expect('utility-after-ready', '33.2.1', '20.18.1', 'darwin'),
    'read: the app crashed',
  );
  assert.equal(expect('utility-after-ready', '35.1.2', '22.14.0'), 'read: the app crashed');
  assert.match(
    expect('utility-after-ready', '41.1.0', '24.14.0'),
    /^observed: .*cannot be created/,
  );
  assert.equal(expect('preload-mjs', '38.3.0', '22.20.0'), 'observed: mended');
  assert.match(expect('utility-after-ready', '45.8.1', '24.22.0'), /^read: .*cannot be created/);
  assert.match(expect('native-addon', '41.0.0', '24.14.0'), /Unknown file extension/);
  assert.equal(expect('native-addon', '41.9.0', '24.19.0'), 'read: mended');
  assert.match(expect('electron-exports', '28.3.3', '18.18.2'), /Named export/);
});
