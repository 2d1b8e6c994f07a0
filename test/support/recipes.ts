import assert from 'node:assert/strict';
import { readManifest } from '../../scripts/lib/project.ts';
import { edit, read, write } from '../helpers/folders.ts';

/** All recipes of a release, or of this template. */
export function recipesOf(template) {
  const index = read(template, 'docs/recipes.md');
  const pages = new Set(index.match(/(?<=\()recipes\/\w+\.md/g));
  return [index, ...[...pages].map((page) => read(template, `docs/${page}`))].join('\n');
}

/** What `npm install` would write. The packages are installed already, as our devDependencies. */
function recordInstall(project, words) {
  const manifest = readManifest(project);
  for (const name of words.filter((word) => !word.startsWith('--'))) {
    delete manifest.devDependencies[name];
    manifest[words.includes('--save-dev') ? 'devDependencies' : 'dependencies'][name] =
      readManifest().devDependencies[name];
  }
  write(project, 'package.json', JSON.stringify(manifest, null, 2));
}

export function applyRecipes(project, text) {
  for (const [, language, block] of text.matchAll(/^```(\w+)\n([^]*?)\n```/gm)) {
    const [first, ...lines] = block.split('\n');
    const [, file, ...words] = first.split(' ');
    if (language === 'sh') {
      recordInstall(project, words);
    } else if (language === 'diff' && lines[0].startsWith('+')) {
      edit(
        project,
        file,
        `\n${lines.at(-1).slice(1)}`,
        `\n${lines.map((line) => line.slice(1)).join('\n')}`,
      );
    } else if (language === 'diff') {
      for (const [, anchor, added] of `${lines.join('\n')}\n`.matchAll(/^ (.*\n)((?:\+.*\n)+)/gm))
        edit(project, file, anchor, anchor + added.replace(/^\+/gm, ''));
    } else write(project, file, lines.join('\n'));
  }
}

/** Calls the methods that the first recipes, which 0.1.0 had too, have added. */
export async function assertFirstRecipesWork(page) {
  const results = await page.evaluate(() => {
    const { greet, countWords, shout, tryPackages, motto } = window.api.notes;
    return Promise.all([
      greet({ name: 'you' }),
      countWords('a b c'),
      shout('hi'),
      tryPackages(),
      motto(),
    ]);
  });
  assert.deepEqual(
    results.map(({ value, error }) => value ?? error),
    [
      'Hello, you',
      3,
      'HI',
      'absolute path: /a,00000000-0000-0000-0000-000000000000,907060870',
      'Keep notes',
    ],
  );
}
