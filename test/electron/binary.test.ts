import assert from 'node:assert/strict';
import { chmodSync, copyFileSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ensureBinary, installedBinary, targetMajor } from '../../scripts/electron/binary.ts';
import { fallbackOf } from '../../scripts/electron/fallback.ts';
import { cachePath } from '../../scripts/lib/cache.ts';
import { packageFolder } from '../../scripts/lib/project.ts';
import { copyProject, read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { start, startScript } from '../helpers/processes.ts';

const linuxX64 = { skip: process.platform !== 'linux' || process.arch !== 'x64' };
const REFUSING_PROXY = `
  const server = http.createServer().listen(0, '127.0.0.1', () => console.log(server.address().port));
  server.on('connect', ({ url }, socket) => {
    console.log('asked for', url);
    socket.end('HTTP/1.1 403 Forbidden\\r\\n\\r\\n');
  });`;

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

/** A project whose official download fails, on a machine with an empty cache and no micromamba. */
function enterOfflineProject(t) {
  const [home, env, project] = [process.cwd(), { ...process.env }, tempFolder()];
  process.chdir(project);
  t.after(() => {
    process.chdir(home);
    for (const name of Object.keys(process.env)) delete process.env[name];
    Object.assign(process.env, env);
  });
  for (const name of Object.keys(process.env))
    if (/^ELECTRON_|proxy$/i.test(name)) delete process.env[name];
  Object.assign(process.env, { XDG_CACHE_HOME: tempFolder(), PATH: join(project, 'bin') });
  writeAll(project, {
    'node_modules/electron/package.json': '{ "version": "99.0.0" }',
    'node_modules/electron/install.js':
      "require('fs').appendFileSync('tries', 'x'); console.error('blocked'); process.exit(1)",
  });
  const notices = t.mock.method(console, 'error', () => {}).mock;
  return {
    project,
    printed: () => notices.calls.map((call) => call.arguments[0]).join('\n'),
    inCache: (major) => {
      const { folder, version } = fallbackOf(major);
      writeAll(cachePath(folder), { electron: '', version });
    },
    addMicromamba: (script) =>
      chmodSync(write(project, 'bin/micromamba', `#!/bin/sh\n${script}`), 0o755),
  };
}
const versionInUse = async () => (await ensureBinary()).version;

test(
  'the binary is the override, else the official one, else a fallback; a failed download is not repeated',
  linuxX64,
  async (t) => {
    const { project, inCache } = enterOfflineProject(t);
    inCache('33');

    process.env.ELECTRON_NO_FALLBACK = '1';
    await assert.rejects(ensureBinary(), /blocked.*ELECTRON_NO_FALLBACK/);
    delete process.env.ELECTRON_NO_FALLBACK;
    for (const _ of [1, 2]) assert.equal((await ensureBinary()).source, 'fallback');
    assert.equal(read(project, 'tries'), 'xx');

    process.env.HTTPS_PROXY = 'http://127.0.0.1:9';
    for (const _ of [1, 2]) await ensureBinary();
    assert.equal(read(project, 'tries'), 'xxx', 'a new proxy is worth one new try');

    for (const file of ['path.txt', 'dist/electron'])
      write(project, `node_modules/electron/${file}`, '');
    assert.equal(installedBinary().source, 'official');
    process.env.ELECTRON_OVERRIDE_DIST_PATH = project;
    assert.throws(installedBinary, /Correct or unset/);
  },
);

test(
  'the fallback is 41 with micromamba, 33 without, or the one asked for',
  linuxX64,
  async (t) => {
    const { inCache, addMicromamba, printed } = enterOfflineProject(t);
    for (const major of ['33', '38', '41']) inCache(major);
    assert.deepEqual([targetMajor(), await versionInUse()], [33, '33.2.1']);
    process.env.ELECTRON_FALLBACK = '39';
    await assert.rejects(ensureBinary(), /39\.2\.7 comes from conda-forge, which needs micromamba/);
    process.env.ELECTRON_FALLBACK = '3';
    await assert.rejects(
      ensureBinary(),
      /"3"\. There are: 33, 36, 38, 39, 41\..*ELECTRON_FALLBACK/,
    );
    process.env.ELECTRON_FALLBACK = '38';
    assert.deepEqual([targetMajor(), await versionInUse()], [38, '38.3.0']);

    delete process.env.ELECTRON_FALLBACK;
    addMicromamba('exit 1');
    assert.deepEqual([targetMajor(), await versionInUse()], [41, '41.1.0']);
    assert.match(printed(), /Electron 41\.1\.0, because the official download failed.*no WebGL/);
  },
);

test('where micromamba cannot reach conda-forge, 33 serves for a week', linuxX64, async (t) => {
  const { project, inCache, addMicromamba, printed } = enterOfflineProject(t);
  inCache('33');
  addMicromamba('echo x >> asked; echo "no route" >&2; exit 1');
  for (const _ of [1, 2]) assert.equal(await versionInUse(), '33.2.1');
  assert.equal(read(project, 'asked'), 'x\n');
  assert.match(printed(), /could not be fetched[^]*no route/);
});

test('a package from conda-forge with another hash is refused', linuxX64, async (t) => {
  const { addMicromamba } = enterOfflineProject(t);
  addMicromamba(`
    [ "$1" = search ] && echo '{ "result": { "pkgs": [{ "url": "https://example.test/a.conda" }] } }'
    /bin/mkdir -p "$CONDA_PKGS_DIRS" && echo forged > "$CONDA_PKGS_DIRS/a.conda"`);
  await assert.rejects(
    ensureBinary(),
    /Refusing pgadmin4-desktop.*SHA-256 is \w{64}, not 93cf8d8b/,
  );
  assert.ok(!existsSync(cachePath(fallbackOf('41').folder)));
});

for (const name of ['HTTPS_PROXY', 'http_proxy', 'npm_config_https_proxy'])
  test(`Electron’s own installer goes through the proxy of ${name}`, linuxX64, async (t) => {
    const installed = packageFolder('electron');
    const { project } = enterOfflineProject(t);
    // The real installer, in a folder that has no binary yet.
    for (const file of ['install.js', 'package.json', 'checksums.json'])
      copyFileSync(join(installed, file), join(project, 'node_modules/electron', file));
    symlinkSync(join(installed, '../@electron'), join(project, 'node_modules/@electron'));
    // In a process of its own, since this one waits while the installer runs.
    const proxy = start(t, process.execPath, ['-e', REFUSING_PROXY]);
    const [port] = await proxy.printed(/\d+/);
    process.env[name] = `http://127.0.0.1:${port}`;
    Object.assign(process.env, {
      ELECTRON_MIRROR: `https://127.0.0.1:${port}/`,
      ELECTRON_NO_FALLBACK: '1',
    });
    await assert.rejects(ensureBinary(), /could not be downloaded/);
    await proxy.printed(new RegExp(`asked for 127.0.0.1:${port}`));
  });
