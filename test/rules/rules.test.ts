import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { appliesTo, readRules } from '../../scripts/rules/catalog.ts';
import { observe } from '../../scripts/rules/observe.ts';
import { filesIn } from '../../scripts/lib/project.ts';
import { electron } from '../helpers/processes.ts';

const rules = readRules();
const ids = rules.map(({ id }) => id).sort();

for (const rule of rules) {
  test(`rule ${rule.id}: ${rule.title}`, async () => {
    const { holds, broken, fixed } = await observe(rule, { ...electron, env: process.env });
    assert.ok(holds, `broken: ${broken}\nfixed: ${fixed}`);
  });
}

test('docs/esm-rules.md and the rule folders agree', () => {
  const sections = readFileSync('docs/esm-rules.md', 'utf8').split(/^### /m).slice(1);
  assert.deepEqual(sections.map((section) => section.split('\n')[0]).sort(), ids);
  for (const { id, symptom, mendedIn = [] } of rules) {
    const section = sections.find((text) => text.startsWith(`${id}\n`));
    for (const text of [symptom[0], `rules/${id}/broken`, `rules/${id}/fixed`, ...mendedIn])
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
