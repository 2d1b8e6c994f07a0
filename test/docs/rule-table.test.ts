// `UPDATE_DOCS=1 npm test -- rule-table` writes the table of checked rules anew.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { format, resolveConfig } from 'prettier';
import { RULES } from '../../scripts/checker/rules/index.ts';
import { pageOf, SECTIONS } from '../../scripts/diagnostics/links.ts';
import { readRules } from '../../scripts/rules/catalog.ts';
import { filesIn } from '../../scripts/lib/project.ts';

const PAGE = 'docs/esm-rules.md';
const ids = Object.keys(RULES).sort();

test('the table of checked rules is the list of rules', async () => {
  const rows = ids.map((id) => {
    const { finds, caughtBy } = RULES[id];
    const marks = ['build', 'checker'].map((one) => (caughtBy.includes(one) ? 'yes' : ''));
    return `| [${id}](#${id}) | ${finds} | ${marks.join(' | ')} |\n`;
  });
  const page = readFileSync(PAGE, 'utf8');
  const withRows = page.replace(/(?<=^\| Rule +\| Finds.*\n.*\n)(\|.*\n)*/m, () => rows.join(''));
  const expected = await format(withRows, { ...(await resolveConfig(PAGE)), filepath: PAGE });
  assert.ok(expected.includes('[ready-deadlock](#ready-deadlock) '));
  if (process.env.UPDATE_DOCS) writeFileSync(PAGE, expected);
  else assert.equal(page, expected);
});

test('each checked rule has its file and its two apps, and no rule file is left off the list', () => {
  const files = filesIn('scripts/checker/rules').map((file) => file.replace(/.*\/|\.ts$/g, ''));
  assert.deepEqual(
    files.filter((name) => !['context', 'index', 'rule'].includes(name)).sort(),
    ids,
  );
  const withApps = readRules().map(({ id }) => id);
  assert.deepEqual(
    ids.filter((id) => !withApps.includes(id)),
    [],
  );
});

test('each link of a message leads to a section that exists', () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/^#+ |[^\w -]/g, '')
      .replaceAll(' ', '-');
  const isBroken = (link) => {
    const [file, anchor] = link.split('#');
    const headings = readFileSync(file, 'utf8').match(/^#+ .*/gm);
    return anchor && !headings.map(anchorOf).includes(anchor);
  };
  assert.deepEqual([...Object.keys(SECTIONS), ...ids.map(pageOf)].filter(isBroken), []);
});
