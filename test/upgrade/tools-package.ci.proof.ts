// How a project gets from scripts/ to the package, and from one package to the next.
import assert from 'node:assert/strict';
import { copyFileSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { npm } from '../../scripts/lib/processes.ts';
import { readManifest } from '../../scripts/lib/project.ts';
import {
  copyProject,
  edit,
  linkModules,
  read,
  tempFolder,
  write,
  writeAll,
} from '../helpers/folders.ts';
import { startScript } from '../helpers/processes.ts';
import { commit, git } from '../support/git.ts';
import {
  create,
  installOffline,
  node,
  succeed,
  toolsTarballOf,
  unpackReleased,
} from '../support/projects.ts';

const released = unpackReleased('0.2.0');
const status = (folder) => git(folder, 'status', '--porcelain');
const hasSource = (project) => existsSync(join(project, 'scripts/build/compile.ts'));
const append = (folder, file, text) => write(folder, file, read(folder, file) + text);

async function bareOf(t, template, ...flags) {
  const project = tempFolder();
  await node(t, ['create/index.js', project, '--bare', ...flags], template);
  return project;
}

/** Commits, upgrades with no conflict, and returns what that printed. */
async function upgrade(t, project, template = '.', ...flags) {
  commit(project);
  const { code, output } = await node(
    t,
    ['create/index.js', '--upgrade', project, ...flags],
    template,
  );
  assert.equal(code, 0, output);
  return output;
}

function setVersions(folder, versions) {
  const manifest = readManifest(folder);
  Object.assign(manifest.devDependencies, versions);
  write(folder, 'package.json', `${JSON.stringify(manifest, null, 2)}\n`);
}

function newerTemplate() {
  const template = copyProject();
  append(template, 'scripts/doctor.ts', "console.log('Newer');\n");
  return template;
}

test('a project moves to the package with its own scripts, imports, aliases and packages', async (t) => {
  const project = await bareOf(t, released);
  writeAll(project, {
    'scripts/hello.ts':
      "import { version } from 'esbuild';\nimport { readManifest } from './lib/project.ts';\n\nconsole.log(readManifest().version, version);\n",
    'server/main.ts': 'console.log(1); // Not scripts/build/main.ts.\n',
    'server/tsconfig.json': '{ "extends": "../scripts/tsconfig.json", "include": ["."] }',
    'test/own.test.ts':
      "import { run } from '../scripts/lib/processes.js';\n\n// Not scripts/build/graph.ts.\nconsole.log(run(process.execPath, ['-p', '6 * 7']));\n",
  });
  edit(project, 'main/tsconfig.json', '"types"', '"paths": { "@/*": ["./*"] }, "types"');
  edit(project, 'tsconfig.json', '"scripts" }', '"scripts" },\n    { "path": "server" }');
  edit(
    project,
    'knip.jsonc',
    'default-app/main.js",',
    'default-app/main.js",\n    "server/main.ts",',
  );
  setVersions(project, { meriyah: '99.0.0' });
  write(project, '.editorconfig', '[*]\nindent_size = 2\n[Makefile]\nindent_style = tab\n');
  append(project, '.gitignore', '*.tgz\n');

  const output = await upgrade(t, project);
  assert.match(output, /becomes the package[^]*meriyah 99\.0\.0 goes[^]*Git ignores tools\//);
  assert.deepEqual(readdirSync(join(project, 'scripts')), ['hello.ts', 'run.js', 'tsconfig.json']);
  const { esbuild, meriyah, yauzl } = readManifest(project).devDependencies;
  assert.deepEqual([esbuild, meriyah, yauzl], ['0.28.2', undefined, undefined]);

  installOffline(project);
  const printed = async (...args) => (await startScript(t, project, args).exited).output;
  assert.match(await printed('hello'), /^0\.1\.0 \d/);
  assert.match(await printed('test', 'own'), /42/);
  await succeed(t, project, ['format']);
  await succeed(t, project, ['check']);
  assert.equal(await upgrade(t, project), 'The project is up to date.\n');
});

test('a project keeps scripts/ for as long as it needs it, and is told why', async (t) => {
  const uses = 'in a way that the package does not offer';
  for (const [file, text, reason] of [
    ['scripts/start.ts', '// Ours.\n', 'you have changed scripts/start.ts'],
    [
      'test/own.ts',
      "import '../scripts/lint/glob.ts';\n",
      `test/own.ts uses scripts/lint/glob.ts ${uses}`,
    ],
    ['own.sh', 'node scripts/mine.ts\n', 'own.sh starts scripts/mine.ts with Node alone'],
    ['own.sh', 'npx tsx scripts/doctor.ts\n', `own.sh uses scripts/doctor.ts ${uses}`],
  ])
    await t.test(`because ${reason}`, async (t) => {
      const project = await bareOf(t, released);
      write(project, 'scripts/mine.ts', "import './lib/project.ts';\n");
      const was = existsSync(join(project, file)) ? read(project, file) : '';
      write(project, file, was + text);
      assert.ok((await upgrade(t, project)).includes(`because\n  ${reason}`), reason);
      assert.equal(read(project, 'scripts/run.js'), read('.', 'scripts/run.js'));
      assert.ok(
        read(project, file).endsWith(text) && readManifest(project).devDependencies.esbuild,
      );

      write(project, file, read(project, file).replace(text, ''));
      await upgrade(t, project);
      assert.ok(!hasSource(project));
    });
});

test('a project that has deleted the sample does not get its lines back', async (t) => {
  const [project, bare] = [tempFolder(), await bareOf(t, released, '--name', 'App')];
  await node(t, ['create/index.js', project, '--name', 'App'], released);
  for (const record of ['.template.json', '.template.base'])
    copyFileSync(join(project, record), join(bare, record));
  await upgrade(t, bare);
  assert.doesNotMatch(
    read(bare, 'docs/esm-rules.md') + read(bare, 'knip.jsonc'),
    /(--|\/\/) sample/,
  );
  assert.ok(!hasSource(bare));
});

test('a bare project checks its own scripts, and refuses the sample’s commands', async (t) => {
  const project = await bareOf(t, '.');
  installOffline(project);
  const printed = async (name) => (await startScript(t, project, [name]).exited).output;
  const script =
    "import { run } from 'electron-esm-tools/lib/processes';\n\nrun(process.execPath, []);\n";
  write(project, 'scripts/mine.ts', script);
  write(project, 'test/helpers/own.ts', 'export function twice(count) {\n  return 2 * count;\n}\n');
  await succeed(t, project, ['check']);
  edit(project, 'scripts/mine.ts', '[]', '7');
  assert.match(await printed('check'), /FAIL +Types\n.*mine\.ts/);
  assert.match(await printed('rules'), /^This command needs the sample's/);
  for (const name of ['bench', 'screenshot'])
    assert.match(await printed(name), new RegExp(`^There is no command "${name}"`));
});

test('--with-scripts makes a project that keeps the source, or turns one into that', async (t) => {
  const newer = newerTemplate();
  const made = await bareOf(t, '.', '--with-scripts');
  await upgrade(t, made, newer);
  assert.match(read(made, 'scripts/doctor.ts'), /Newer/);

  const turned = await bareOf(t, '.');
  write(
    turned,
    'test/own.test.ts',
    "import { run } from 'electron-esm-tools/lib/processes';\n\nvoid run;\n",
  );
  await upgrade(t, turned, '.', '--with-scripts');
  await upgrade(t, turned, newer);
  assert.deepEqual([hasSource(turned), existsSync(join(turned, 'tools'))], [true, false]);
  npm(['ci', '--no-audit'], { cwd: turned });
  await succeed(t, turned, ['check']);
  await succeed(t, turned, ['test', 'own', 'home']);
});

test('a newer tarball is installed, whatever the lock file had, and the higher version wins', async (t) => {
  const [project, newer] = [await bareOf(t, '.'), newerTemplate()];
  npm(['install', '--no-audit', '--save-dev', 'uuid@14.0.3'], { cwd: project });
  const { lit, valibot } = readManifest(project).devDependencies;
  setVersions(project, { lit: '90.10.0', valibot: '90.0.0' });
  setVersions(newer, { lit: '90.9.0', valibot: '91.0.0' });
  await upgrade(t, project, newer);
  const merged = readManifest(project).devDependencies;
  assert.deepEqual([merged.lit, merged.valibot], ['90.10.0', '91.0.0']);
  assert.equal(readdirSync(join(project, 'tools')).length, 1);

  setVersions(project, { lit, valibot });
  npm(['install', '--no-audit'], { cwd: project });
  assert.match((await startScript(t, project, ['doctor']).exited).output, /Newer/);
});

test('a published copy stays, and a tarball that was lost comes back', async (t) => {
  const [project, newer] = [await bareOf(t, '.'), newerTemplate()];
  rmSync(join(project, 'tools'), { recursive: true });
  await upgrade(t, project);
  assert.ok(existsSync(toolsTarballOf(project)));

  rmSync(join(project, 'tools'), { recursive: true });
  setVersions(project, { 'electron-esm-tools': 'npm:@acme/tools@1.0.0' });
  assert.match(await upgrade(t, project, newer), /stays at npm:@acme/);
  assert.ok(!existsSync(join(project, 'tools')));
});

test('a project’s own Prettier style is no change, and is what the upgrade writes', async (t) => {
  for (const [file, style] of [
    [
      '.prettierrc.json',
      '{ "useTabs": true, "semi": false, "printWidth": 70, "endOfLine": "crlf" }',
    ],
    ['.editorconfig', '[*.{js,ts}]\nindent_size = 4\n'],
    ['prettier.config.js', 'export default { printWidth: 120 };\n'],
  ]) {
    const project = await bareOf(t, released);
    if (file.endsWith('.js')) rmSync(join(project, '.prettierrc.json'));
    write(project, file, style);
    write(project, 'main/updates.ts', `// Ours.\n${read(project, 'main/updates.ts')}`);
    await succeed(t, project, ['format']);
    commit(project);
    const refusal = await create(t, '--upgrade', project);
    assert.match(refusal.output, /needs the project's Prettier.*Nothing was written/);
    assert.deepEqual([refusal.code, status(project)], [1, '']);

    linkModules(project);
    assert.match(await upgrade(t, project), /merged +main\/updates\.ts/);
    assert.ok(!hasSource(project));
    commit(project);
    await succeed(t, project, ['format']);
    assert.equal(status(project), '', file);
    assert.equal(await upgrade(t, project), 'The project is up to date.\n');
  }
});
