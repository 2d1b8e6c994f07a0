// `npm run add`, from the package. Real installs are in features.ci.proof.ts.
import assert from 'node:assert/strict';
import { existsSync, renameSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { FEATURE_NAMES } from '../../scripts/add/features/index.ts';
import { binOf, run } from '../../scripts/lib/processes.ts';
import { readManifest } from '../../scripts/lib/project.ts';
import { edit, linkModules, read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { build, startScript } from '../helpers/processes.ts';
import { addAfter } from '../support/edits.ts';
import { commit, git } from '../support/git.ts';
import { create, installOffline } from '../support/projects.ts';

/** An environment whose package manager writes half a lock file, and then runs this code. */
const managerThat = (ending) => ({
  npm_execpath: write(
    tempFolder(),
    'npm-cli.js',
    `require('fs').writeFileSync('package-lock.json', 'half'); console.log('Halfway'); ${ending}`,
  ),
});

test('npm run add', async (t) => {
  const project = tempFolder();
  await create(t, project, '--name', '3D Notes', '--no-database');
  installOffline(project);
  commit(project);
  const start = (args, env = {}) =>
    startScript(t, project, ['add', ...args.split(' ').filter(Boolean)], env);
  const add = (args, env?) => start(args, env).exited;
  const changed = () => git(project, 'status', '--porcelain');
  const first = git(project, 'rev-parse', 'HEAD').trim();
  const takeTree = () => git(project, 'add', '-A') + git(project, 'write-tree');
  function reset() {
    git(project, 'reset', '--hard', first);
    git(project, 'clean', '-fd');
  }
  t.afterEach(reset);

  async function assertRefused(args, message, env?) {
    commit(project);
    const { code, output } = await add(args, env);
    assert.deepEqual([code, changed()], [1, ''], output);
    assert.match(output, message);
    return output;
  }

  await t.test('lists each feature with a line, also for an unknown name', async () => {
    const { output } = await add('');
    for (const name of FEATURE_NAMES) assert.match(output, new RegExp(`^${name} +\\w.+\\.$`, 'm'));
    await assertRefused('theme constructor', /no feature "constructor"[^]*local-files/);
  });

  await t.test('--dry-run prints the very diff that it would make', async () => {
    const { output } = await add('theme --dry-run');
    assert.equal((await add('theme', { npm_config_dry_run: 'true' })).output, output);
    assert.equal(changed(), '');
    git(project, 'apply', write(tempFolder(), 'patch', output));
    const patched = takeTree();
    reset();
    assert.match(
      (await add('theme')).output,
      /added +main\/theme\.ts[^]*edited +main\/menu\.ts[^]*setTheme/,
    );
    assert.equal(takeTree(), patched);
  });

  await t.test('adding twice changes nothing, and nor does an upgrade', async () => {
    const { output } = await add('drizzle folder-watch deep-link --no-install');
    assert.match(output, /drizzle needs database[^]*folder-watch needs local-files/);
    assert.match(read(project, 'shared/deep-link.ts'), /SCHEME = 'open-3d-notes'/);
    assert.equal(
      readManifest(project).dependencies['node-sqlite3-wasm'],
      readManifest().dependencies['node-sqlite3-wasm'],
    );
    write(project, 'main/folder-watch.ts', '// Ours now.\n');
    commit(project);
    const again = await add('local-files folder-watch database');
    assert.deepEqual([again.code, again.output.match(/already/g).length], [0, 3]);
    assert.match((await create(t, '--upgrade', project)).output, /^The project is up to date/);
    assert.equal(changed(), '');
  });

  await t.test('it writes in the team’s style, and leaves an unformatted file so', async () => {
    write(project, '.prettierrc.json', '{ "semi": false, "useTabs": true }');
    const windowsText = `\ufeff${read(project, 'main/hooks.ts').replaceAll('\n', '\r\n')}`;
    write(project, 'main/hooks.ts', windowsText);
    await add('tray local-files');
    run(process.execPath, [binOf('prettier'), '--check', 'main/local-files'], { cwd: project });
    assert.match(read(project, 'shared/tray.ts'), /from "valibot"\n[^]*\n\tstartsAtLogin/);
    const added = /import \{ (installTray|serveLocal).*;\r\n| {2}(installTray|serveLocal).*;\r\n/g;
    assert.equal(read(project, 'main/hooks.ts').match(added).length, 4);
    assert.equal(read(project, 'main/hooks.ts').replace(added, ''), windowsText);
  });

  await t.test('an alias that the pages inherit outlives `@/`', async () => {
    edit(
      project,
      'tsconfig.base.json',
      '"strict"',
      '"paths": { "@shared/*": ["./shared/*"] },\n"strict"',
    );
    await add('tailwind --no-install');
    assert.match(
      read(project, 'renderer/tsconfig.json'),
      /"@shared\/\*": \["\.\.\/shared\/\*"\], "@\/\*": \["\.\/\*"\]/,
    );
  });

  await t.test('a team’s own Tailwind, PostCSS and Vitest stay in charge', async () => {
    writeAll(project, {
      'renderer/home/ours.css': "@import 'tailwindcss';\n",
      'postcss.config.js': 'export default { plugins: { autoprefixer: {} } };\n',
      'vitest.config.mts': 'export default {};\n',
    });
    commit(project);
    assert.equal((await add('tailwind component-tests --no-install')).code, 0);
    assert.doesNotMatch(changed(), /tailwind\.css|renderer\/home|vitest\.config/);
    assert.match(read(project, 'postcss.config.js'), /autoprefixer: \{\}, '@tailwindcss\/postcss'/);
    reset();
    addAfter(project, 'package.json', '"devDependencies": {', '"tailwindcss": "^3.4.0",');
    await assertRefused('tailwind', /has Tailwind \^3\.4\.0/);
  });

  await t.test('a name is taken by way of other files too', async () => {
    writeAll(project, {
      'main/look/index.ts': "export * from './all.ts';",
      'main/look/all.ts': "export { default as look } from './look.ts';",
      'main/look/look.ts': 'export default { theme: 1 };',
      'main/settings-schema.ts':
        "import { look } from './look';\nexport const settingsSchema = { ...look };",
    });
    await assertRefused('theme', /has "theme" in `settingsSchema` already/);
  });

  await t.test('a file that is saved during the install keeps that change', async () => {
    const save = "require('fs').appendFileSync('main/handlers.ts', '// Our work.\\n')";
    assert.equal((await add('folder-watch', managerThat(save))).code, 0);
    assert.match(read(project, 'main/handlers.ts'), /folderWatch: [^]*Our work/);
  });

  await t.test('a file that is taken or gone stops all the named features', async () => {
    write(project, 'main/theme.ts', 'export {};\n');
    await assertRefused('secrets theme', /main\/theme\.ts exists already/);
    unlinkSync(join(project, 'assets/icon.png'));
    await assertRefused('tray', /assets\/icon\.png is missing/);
  });

  await t.test('with a place that cannot be found, --by-hand does the rest', async () => {
    renameSync(join(project, 'main/hooks.ts'), join(project, 'main/our-hooks.ts'));
    write(project, 'main/hooks.ts', "export * from './our-hooks.ts';\n");
    const lines = /main\/hooks\.ts, at the start of onStart:\n +applySavedTheme\(shell\);/;
    assert.match(await assertRefused('theme', lines), /npm run add -- theme --by-hand/);
    const { code, output } = await add('theme --by-hand');
    assert.equal(code, 0, output);
    assert.match(output, lines);
    assert.doesNotMatch(changed(), /hooks/);
    assert.match(changed(), /main\/handlers\.ts/);
  });

  await t.test('a failed or interrupted install leaves the project as it was', async () => {
    await assertRefused(
      'folder-watch',
      /exit code 7[^]*npm install --save-dev chokidar@/,
      managerThat('process.exit(7)'),
    );
    if (process.platform === 'win32') return;
    const running = start('folder-watch', managerThat('setInterval(() => {}, 1000)'));
    await running.printed(/Halfway/);
    running.child.kill('SIGINT');
    assert.deepEqual([(await running.exited).code, changed()], [1, '']);
  });

  await t.test('what a feature provides is refused with its command', async () => {
    const outputOf = async (...args) => (await startScript(t, project, args).exited).output;
    writeAll(project, {
      'renderer/home/index.ts': "import 'node:fs'; import 'node:child_process';",
      'renderer/a.test.ts': "import { test } from 'vitest';",
    });
    let output = (await outputOf('build')) + (await outputOf('test', 'a.test'));
    writeAll(project, {
      'renderer/home/index.ts': "import '@/lib/utils';",
      'main/a.worker.ts': "import 'drizzle-orm'; import './database/start.ts';",
    });
    output += await outputOf('build');
    for (const name of [
      'local-files',
      'sidecar',
      'tailwind',
      'drizzle',
      'database',
      'component-tests',
    ])
      assert.ok(output.includes(`\`npm run add -- ${name}\``), `${name} in:\n${output}`);
  });
});

test('a project with the tooling as source gets the database from features/', async (t) => {
  const project = tempFolder();
  await create(t, project, '--no-database', '--with-scripts');
  linkModules(project);
  const { code, output } = await startScript(t, project, ['add', 'database', '--no-install'])
    .exited;
  assert.equal(code, 0, output);
  assert.match(read(project, 'test/e2e/database.test.ts'), /'\.\.\/helpers\/database-worker\.ts'/);
  await build(t, project);
  assert.ok(existsSync(join(project, 'out/main/database.worker.js')));
});
