// Slow, and in need of the registry and a C compiler.
import { path7za } from '7zip-bin';
import assert from 'node:assert/strict';
import {
  chmodSync,
  copyFileSync,
  cpSync,
  createReadStream,
  readdirSync,
  readFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { cachedPackages } from '../../scripts/lib/cache.ts';
import { sha256Of } from '../../scripts/lib/checksum.ts';
import { run } from '../../scripts/lib/processes.ts';
import { readManifest } from '../../scripts/lib/project.ts';
import { remove } from '../../scripts/lib/remove.js';
import { pathsInArchive } from '../../scripts/package/inspect.ts';
import { attach } from '../helpers/app.ts';
import { copyProject, edit, read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { notOnLinux, packageApp, startPackaged, withOwnModules } from '../helpers/packaged.ts';
import { electron, startScript } from '../helpers/processes.ts';
import { startServer } from '../helpers/server.ts';

/** With a node_modules of its own, and these packages imported by main. */
function projectWith(names, code) {
  const project = withOwnModules(copyProject());
  const manifest = readManifest(project);
  for (const name of names) manifest.dependencies[name] = '*';
  write(project, 'package.json', JSON.stringify(manifest));
  write(project, 'main/index.ts', `${read(project, 'main/index.ts')}\n${code}`);
  return project;
}

function sevenZip() {
  const copy = join(tempFolder(), '7za');
  copyFileSync(path7za, copy);
  chmodSync(copy, 0o755);
  return copy;
}

/** fpm comes from GitHub. The "package" that this writes has its arguments, and the removal script. */
function standInForFpm() {
  const script = `#!/bin/sh
    for word; do
      case "$last" in --package) package=$word ;; --after-remove) script=$word ;; esac
      last=$word
    done
    { printf '%s\\n' "$@"; cat "$script"; } > "$package"`;
  const file = write(tempFolder(), 'fpm', script);
  chmodSync(file, 0o755);
  return file;
}

test(
  'the Linux installers have what they need, and the tar.gz starts with a native package in it',
  { skip: notOnLinux },
  async (t) => {
    const project = projectWith(
      ['sharp'],
      "import sharp from 'sharp'; console.log('vips', sharp.versions.vips);",
    );
    cpSync(
      join(await cachedPackages(['sharp@0.34.4']), 'node_modules'),
      join(project, 'node_modules'),
      {
        recursive: true,
        force: false,
        filter: (path) => !/\.(bin|package-lock\.json)$/.test(path),
      },
    );
    const origin = await startServer(t, (_request, response) => response.writeHead(404).end());
    const feed = `publish: { provider: generic, url: "${origin}/feed" }`;
    edit(project, 'electron-builder.yml', 'publish: null', feed);
    write(project, 'hook.cjs', "exports.default = () => console.log('Our own hook has run.');");
    edit(project, 'electron-builder.yml', 'npmRebuild:', 'afterPack: ./hook.cjs\nnpmRebuild:');
    const env = { ELECTRON_BUILDER_7ZIP_PATH: sevenZip(), CUSTOM_FPM_PATH: standInForFpm() };
    const { code, output } = await startScript(
      t,
      project,
      ['package', 'deb', 'rpm', 'tar.gz', '--allow-fallback'],
      env,
    ).exited;
    assert.equal(code, 0, output);
    assert.match(output, /Our own hook has run/);
    const { name, version } = readManifest();
    const archive = `${name}-${version}-linux-${process.arch}.tar.gz`;
    assert.ok(readdirSync(join(project, 'release')).includes(archive));

    const [deb, rpm] = [`amd64.deb`, `x86_64.rpm`].map((end) =>
      read(project, `release/${name}-${version}-linux-${end}`),
    );
    for (const size of [16, 48, 256, 512])
      assert.ok(deb.includes(`=/usr/share/icons/hicolor/${size}x${size}/apps/${name}.png`), size);
    assert.match(deb, /^-d\nlibgbm1\n-d\nlibasound2t64 \| libasound2$/m);
    assert.match(rpm, /^\[ "\$1" = 0 \] \|\| exit 0\n[^]*update-alternatives --remove/m);

    const folder = tempFolder();
    run('tar', ['-xzf', join(project, 'release', archive), '--strip-components=1'], {
      cwd: folder,
    });
    assert.match(read(folder, 'resources/app-update.yml'), /url: http:\/\/127\.0\.0\.1:\d+\/feed/);
    assert.deepEqual(readdirSync(join(folder, 'resources')).sort(), [
      'app-update.yml',
      'app.asar',
      'app.asar.unpacked',
      'window-icon.png',
    ]);
    assert.ok(
      pathsInArchive(join(folder, 'resources/app.asar')).includes('/out/THIRD-PARTY-LICENSES.txt'),
    );
    const running = startPackaged(t, { executable: join(folder, name) }, tempFolder(), [
      '--remote-debugging-port=0',
    ]);
    await running.printed(/vips \d/);
    await (await attach(running)).page.getByText('No tasks yet').waitFor();
  },
);

test(
  'an undeclared dependency of a dependency, or an addon for Node’s ABI, is refused',
  { skip: notOnLinux },
  async (t) => {
    const project = projectWith(['sloppy', 'bound'], "import 'sloppy'; import 'bound';");
    writeAll(join(project, 'node_modules'), {
      'sloppy/package.json': '{ "name": "sloppy", "version": "1.0.0" }',
      'sloppy/index.js': "require('yauzl'); try { require('optional'); } catch {}",
      'bound/package.json': '{ "name": "bound", "version": "1.0.0" }',
      'bound/index.js': "exports.open = () => require('./addon.node');",
    });
    // All that Node asks of an addon for its ABI 115 is a function of this name.
    run('cc', ['-shared', '-x', 'c', '-o', join(project, 'node_modules/bound/addon.node'), '-'], {
      input: 'void node_register_module_v115(void) {}',
    });
    const { code, output } = await startScript(t, project, ['package', '--dir']).exited;
    assert.equal(code, 1);
    assert.match(
      output,
      /node_modules\/sloppy\/index\.js:1:1: \[missing-dependency\] The package "yauzl"/,
    );
    assert.match(output, /addon of "bound"[^]*npmRebuild: true/);
    assert.doesNotMatch(output, /"optional"/);
  },
);

test(
  'the official Electron is packaged with no network, once it has been downloaded',
  { skip: notOnLinux },
  async (t) => {
    // The real installer, with the Electron in use as its download.
    const project = withOwnModules(copyProject());
    const name = `electron-v${electron.version}-linux-${process.arch}.zip`;
    const zip = join(tempFolder(), name);
    run(sevenZip(), ['a', '-mx=0', zip, '.'], { cwd: dirname(electron.executable) });
    const installed = join(project, 'node_modules/electron');
    const manifest = { ...readManifest(installed), version: electron.version };
    // These are hard links to our own.
    for (const file of ['package.json', 'checksums.json', 'path.txt', 'dist'])
      remove(join(installed, file));
    writeAll(installed, {
      'package.json': JSON.stringify(manifest),
      'checksums.json': JSON.stringify({ [name]: sha256Of(readFileSync(zip)) }),
    });
    const requests = [];
    const mirror = await startServer(t, ({ url }, response) => {
      if (requests.push(url) === 1) createReadStream(zip).pipe(response);
      else response.writeHead(404).end();
    });
    const { code, output } = await startScript(t, project, ['package', '--dir'], {
      ELECTRON_OVERRIDE_DIST_PATH: undefined,
      ELECTRON_FALLBACK: undefined,
      ELECTRON_NO_FALLBACK: '1',
      ELECTRON_MIRROR: `${mirror}/`,
      NO_PROXY: '*',
      XDG_CACHE_HOME: tempFolder(),
    }).exited;
    assert.equal(code, 0, output);
    assert.deepEqual(requests, [`/v${electron.version}/${name}`]);
  },
);

test(
  'a local page stops the packaging, until the line that it names is written',
  { skip: notOnLinux },
  async (t) => {
    const start = `import { app, BrowserWindow } from 'electron'; import { join } from 'node:path'; import { fileURLToPath, format } from 'node:url';`;
    const loads = {
      beside: "loadFile(fileURLToPath(new URL('./receipt.html', import.meta.url)))",
      address: "loadURL(new URL('./receipt.html', import.meta.url).href)",
      folder: 'loadFile(join(import.meta.dirname, `${name}.html`))',
      passed: "loadFile(name); void (() => show(join(import.meta.dirname, 'receipt.html')))",
      formatted:
        "loadURL(format({ protocol: 'file:', pathname: join(import.meta.dirname, 'receipt.html') }))",
      config: "loadFile(join(import.meta.dirname, 'settings.json'))",
      unknown: 'loadFile(name.path)',
      source: "loadFile('main/receipt.html')",
      outside: "loadFile(join(app.getPath('temp'), name))",
    };
    const imports = Object.keys(loads).map((name) => `import './${name}.ts';`);
    const project = projectWith(
      [],
      `${imports.join('')} import { show } from './address.ts';
    app.whenReady().then(show).then((page) => page.executeJavaScript('getComputedStyle(document.body).margin')).then(console.log);`,
    );
    writeAll(project, {
      'main/receipt.html': '<link rel="stylesheet" href="receipt.css">',
      'main/receipt.css': 'body { margin: 77px }',
    });
    for (const [name, load] of Object.entries(loads))
      write(
        project,
        `main/${name}.ts`,
        `${start} export async function show(name) { const window = new BrowserWindow(); await window.${load}; return window.webContents; }`,
      );
    const refused = async () =>
      (await startScript(t, project, ['package', '--dir']).exited).output.match(
        /(?<=^out.main.)\w+(?=\.js:.*loadFile)/gm,
      );
    assert.deepEqual(await refused(), [
      'beside',
      'address',
      'folder',
      'passed',
      'formatted',
      'source',
    ]);

    edit(project, 'electron-builder.yml', 'ExtraPrivileges: false', 'ExtraPrivileges: true');
    assert.deepEqual(await refused(), ['source']);
    edit(project, 'main/index.ts', "import './source.ts';", '');
    await startPackaged(t, await packageApp(t, project), tempFolder()).printed(/77px/);
  },
);
