import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { test } from 'node:test';
import { ensureBinary, installedBinary } from '../../scripts/electron/binary.ts';
import { FALLBACK } from '../../scripts/electron/fallback.ts';
import { installCommand, sandboxRestriction } from '../../scripts/electron/system.ts';
import { cachedFolder, cachePath } from '../../scripts/lib/cache.ts';
import { copyProject, read, tempFolder, write } from '../helpers/folders.ts';
import { startScript } from '../helpers/processes.ts';

const linuxX64 = { skip: process.platform !== 'linux' || process.arch !== 'x64' };

test('a distributable is refused on any Electron but the pinned one', linuxX64, async (t) => {
  const folder = tempFolder();
  write(folder, 'electron', '');
  write(folder, 'version', '1.0.0');
  const { code, output } = await startScript(t, copyProject(), ['package'], {
    ELECTRON_OVERRIDE_DIST_PATH: folder,
  }).exited;
  assert.equal(code, 1);
  assert.match(output, /Refusing.*1\.0\.0[^]*--allow-fallback/);
});

test(
  'override, then official, then fallback; a failed download is not repeated',
  linuxX64,
  async (t) => {
    const home = process.cwd();
    const project = tempFolder();
    process.chdir(project);
    t.after(() => process.chdir(home));
    process.env.XDG_CACHE_HOME = tempFolder();
    delete process.env.ELECTRON_OVERRIDE_DIST_PATH;
    write(project, 'node_modules/electron/package.json', '{ "version": "99.0.0" }');
    write(
      project,
      'node_modules/electron/install.js',
      "require('fs').appendFileSync('tries', 'x'); console.error('blocked'); process.exit(1)",
    );
    write(cachePath(FALLBACK.folder), 'electron', '');

    process.env.ELECTRON_NO_FALLBACK = '1';
    await assert.rejects(ensureBinary(), /blocked.*ELECTRON_NO_FALLBACK/);
    delete process.env.ELECTRON_NO_FALLBACK;
    for (const _ of [1, 2]) assert.equal((await ensureBinary()).source, 'fallback');
    assert.equal(read(project, 'tries'), 'xx');

    for (const file of ['path.txt', 'dist/electron'])
      write(project, `node_modules/electron/${file}`, '');
    assert.equal(installedBinary().source, 'official');
    process.env.ELECTRON_OVERRIDE_DIST_PATH = project;
    assert.throws(installedBinary, /Correct or unset/);
  },
);

test('a cache folder appears whole or not at all, in parallel runs too', async () => {
  process.env.XDG_CACHE_HOME = tempFolder();
  await assert.rejects(
    cachedFolder('a', (folder) => {
      write(folder, 'half', '');
      throw new Error('cut');
    }),
  );
  assert.ok(!existsSync(cachePath('a')));
  await Promise.all(
    ['x', 'y'].map((name) => cachedFolder('a', (folder) => void write(folder, name, ''))),
  );
  assert.deepEqual([readdirSync(cachePath()), readdirSync(cachePath('a'))], [['a'], ['x']]);
});

test('advice fits the system', () => {
  const missing = { libraries: ['libnss3.so'], xvfb: true, fonts: false };
  assert.match(
    installCommand(missing, 'ID=debian\nVERSION_CODENAME=bookworm').join(' '),
    /^apt-get install .* libasound2 libgbm1 xvfb$/,
  );
  assert.ok(installCommand(missing, 'ID=ubuntu\nVERSION_CODENAME=noble').includes('libasound2t64'));
  assert.match(sandboxRestriction({ folder: tempFolder() }, '1\n'), /Ubuntu 24\.04[^]*chmod 4755/);
  assert.equal(sandboxRestriction({ folder: tempFolder() }, '0\n'), undefined);
});
