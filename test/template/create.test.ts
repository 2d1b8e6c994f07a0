import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { binOf } from '../../scripts/lib/processes.ts';
import { filesIn, readManifest } from '../../scripts/lib/project.ts';
import { launch, logOf } from '../helpers/app.ts';
import { copyProject, edit, linkModules, read, tempFolder, write } from '../helpers/folders.ts';
import { start, startScript } from '../helpers/processes.ts';

const node = (t, args, cwd = '.') => start(t, process.execPath, args, { cwd }).exited;
const create = (t, ...args) => node(t, ['create/index.js', ...args]);

test('a folder in use, or an invalid name, is refused before anything is written', async (t) => {
  const folder = tempFolder();
  for (const flags of [
    ['--name', 'a/b'],
    ['--name', 'Electron'],
    ['--app-id', 'no dots'],
  ])
    assert.match((await create(t, join(folder, 'app'), ...flags)).output, /Invalid/);
  write(folder, 'mine', '');
  assert.equal((await create(t, folder)).code, 1);
  assert.deepEqual(readdirSync(folder), ['mine']);
});

test('in place, the clone takes the name and loses the scaffolder', async (t) => {
  const project = copyProject();
  assert.equal(
    (await node(t, ['create/index.js', '--in-place', '--name', 'My App'], project)).code,
    0,
  );
  assert.deepEqual(
    [
      readManifest(project).name,
      existsSync(join(project, 'create')),
      existsSync(join(project, 'main/tasks')),
    ],
    ['my-app', false, true],
  );
  assert.doesNotMatch(
    ['package.json', 'package-lock.json', 'electron-builder.yml']
      .map((file) => read(project, file))
      .join(),
    /electron-esm-starter/,
  );
});

/** What `npm install` would write. The packages are installed already, as our devDependencies. */
function recordInstall(project, words) {
  const manifest = readManifest(project);
  for (const name of words.filter((word) => !word.startsWith('--'))) {
    if (name in manifest.devDependencies && !words.includes('--save-prod')) continue;
    manifest.dependencies[name] = readManifest().devDependencies[name];
  }
  write(project, 'package.json', JSON.stringify(manifest));
}

function applyRecipes(project) {
  for (const [, language, block] of readFileSync('docs/recipes.md', 'utf8').matchAll(
    /^```(\w+)\n([^]*?)\n```/gm,
  )) {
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

test('every recipe works in a bare project, whose name stays text', async (t) => {
  const server = createServer((_request, response) => response.end('Keep notes')).listen(
    0,
    '127.0.0.1',
  );
  await once(server, 'listening');
  t.after(() => server.close().closeAllConnections());
  const project = tempFolder();
  const name = `Tom & "Jerry's" <b> 任务`;
  await create(t, project, '--bare', '--name', name);
  linkModules(project);
  applyRecipes(project);
  assert.deepEqual(await node(t, [binOf('typescript', 'tsc'), '--build'], project), {
    code: 0,
    output: '',
  });
  const build = await startScript(t, project, ['build'], {
    MAIN_API_URL: `http://127.0.0.1:${server.address().port}`,
  }).exited;
  assert.equal(build.code, 0, build.output);

  const { app, page, data, clickMenu } = await launch(t, { project });
  assert.deepEqual(
    [await page.title(), await app.evaluate((electron) => electron.app.name)],
    [name, name],
  );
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
  const [notes] = await Promise.all([app.waitForEvent('window'), clickMenu('notes')]);
  await notes.getByRole('heading').waitFor();
  await page.evaluate(() => window.api.notes.add({ text: 'A note' }));
  await notes.getByText('A note').waitFor();
  assert.match(logOf(data), /The tray icon is up/);
  assertDocsHold(project);
});

test('links and commands in the docs exist', () => assertDocsHold('.'));

function assertDocsHold(project) {
  const scripts = Object.keys(JSON.parse(read(project, 'package.json')).scripts);
  for (const page of [
    join(project, 'README.md'),
    ...filesIn(join(project, 'docs')).filter((file) => file.endsWith('.md')),
  ]) {
    const text = readFileSync(page, 'utf8');
    for (const [, name] of text.matchAll(/npm run ([\w:-]+)/g))
      assert.ok(scripts.includes(name), `${page}: npm run ${name}`);
    for (const [, path, anchor] of text.matchAll(/\]\((?!https?:)([^)#]+)(?:#([\w-]+))?\)/g)) {
      const target = join(dirname(page), path);
      assert.ok(existsSync(target), `${page}: ${path}`);
      if (anchor)
        assert.match(
          readFileSync(target, 'utf8'),
          new RegExp(`^#+ ${anchor.replaceAll('-', '[- ]')}$`, 'im'),
        );
    }
  }
}
