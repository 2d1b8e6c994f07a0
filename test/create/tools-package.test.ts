import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';
import { test } from 'node:test';
import { OFFERED, subpathOf } from '../../create/tools/package.js';
import { filesIn, readManifest } from '../../scripts/lib/project.ts';
import { packageNameOf } from '../../scripts/lib/package-name.ts';
import { lex } from '../../scripts/analysis/resolve/exports.ts';
import { read, tempFolder } from '../helpers/folders.ts';
import { assertLinksHold } from '../support/links.ts';
import { create, node, toolsTarballOf, unpackTools } from '../support/projects.ts';

const isCode = (file) => /\.[jt]s$/.test(file);
const importsOf = (file) =>
  lex(readFileSync(file, 'utf8'))[0].flatMap(({ specifier }) => specifier ?? []);
const BENCHMARK = /\/(bench|screenshot)(\/|\.ts$)/;
const scriptsIn = (folder) =>
  filesIn(join(folder, 'scripts')).map((file) => relative(folder, file).replaceAll(sep, '/'));
const benchmarksIn = (folder) => scriptsIn(folder).filter((file) => BENCHMARK.test(file));

test('a bare project owns only its app', async (t) => {
  const project = tempFolder();
  await create(t, project, '--bare');
  const files = filesIn(project).filter((file) => !file.endsWith('.md'));
  const { dependencies, devDependencies } = readManifest(project);
  const tools = unpackTools(project, tempFolder());

  await t.test('it has few files, lines and packages', () => {
    const code = files.filter(isCode).map((file) => readFileSync(file, 'utf8'));
    const lines = code.join('').split('\n').length - 1;
    const packages = Object.keys({ ...dependencies, ...devDependencies }).length;
    t.diagnostic(`${files.length} files, ${lines} lines, ${packages} packages`);
    assert.ok(files.length <= 130 && lines <= 4600 && packages <= 17);
  });

  await t.test('its lock file has the tarball, which is the same each time', async () => {
    const tarball = readFileSync(toolsTarballOf(project));
    const { packages } = JSON.parse(read(project, 'package-lock.json'));
    assert.equal(
      packages['node_modules/electron-esm-tools'].integrity,
      `sha512-${createHash('sha512').update(tarball).digest('base64')}`,
    );
    const second = tempFolder();
    await create(t, second, '--bare');
    assert.ok(readFileSync(toolsTarballOf(second)).equals(tarball));
  });

  await t.test('its tarball has no benchmarks, and nothing that imports them', () => {
    const packed = filesIn(join(tools, 'scripts')).filter(isCode);
    assert.deepEqual(benchmarksIn(tools), []);
    assert.deepEqual(
      packed.flatMap(importsOf).filter((specifier) => BENCHMARK.test(specifier)),
      [],
    );
  });

  await t.test('the tooling imports only itself, Node and what its package.json lists', () => {
    const { dependencies: own, peerDependencies } = JSON.parse(read(tools, 'package.json'));
    const listed = ['electron', ...Object.keys({ ...own, ...peerDependencies })];
    const isForeign = (file, specifier) =>
      specifier.startsWith('.')
        ? !posix.join(posix.dirname(file), specifier).startsWith('scripts/')
        : !/^(node|data):/.test(specifier) && !listed.includes(packageNameOf(specifier));
    const imports = filesIn('scripts')
      .filter(isCode)
      .flatMap((file) => importsOf(file).map((specifier) => [file, specifier]));
    assert.ok(imports.length > 500);
    assert.deepEqual(
      imports.filter(([file, specifier]) => isForeign(file, specifier)),
      [],
    );
  });

  await t.test("the links of the tooling's own docs exist", () => {
    assertLinksHold(filesIn(join(tools, 'docs')));
  });

  await t.test('before the install, a command says so', async () => {
    const { code, output } = await node(t, ['scripts/run.js', 'build'], project);
    assert.deepEqual([code, /not installed. Run `npm install`/.test(output)], [1, true]);
  });
});

test('a full project’s tarball has the benchmarks, and is the one that pack-tools writes', async (t) => {
  const project = tempFolder();
  await create(t, project);
  const packed = benchmarksIn(unpackTools(project, tempFolder()));
  assert.ok(packed.includes('scripts/bench.ts') && packed.includes('scripts/screenshot.ts'));
  assert.deepEqual(packed, benchmarksIn('.'));
  const { output } = await node(t, ['create/pack-tools.js', tempFolder()]);
  assert.ok(readFileSync(output.trim()).equals(readFileSync(toolsTarballOf(project))));
});

test('the tests of a full project import only what the package offers, and the docs list', async (t) => {
  const project = tempFolder();
  await create(t, project);
  const imports = filesIn(join(project, 'test')).filter(isCode).flatMap(importsOf);
  assert.ok(imports.includes('electron-esm-tools/rules/observe'));
  assert.deepEqual(
    imports.filter((specifier) => specifier.includes('/scripts/')),
    [],
  );
  for (const file of OFFERED)
    assert.ok(read(project, 'docs/commands.md').includes(`\`${subpathOf(file)}\``), file);
});
