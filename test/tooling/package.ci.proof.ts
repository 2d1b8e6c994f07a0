// Slow, and in need of the registry and a C compiler.
import { path7za } from '7zip-bin';
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { cachedPackages } from '../../scripts/lib/cache.ts';
import { run } from '../../scripts/lib/processes.ts';
import { readManifest } from '../../scripts/lib/project.ts';
import { attach, logOf } from '../helpers/app.ts';
import { copyProject, edit, read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { notOnLinux, packageApp, startPackaged, withOwnModules } from '../helpers/packaged.ts';
import { startScript } from '../helpers/processes.ts';
import { startServer } from '../helpers/server.ts';
import { until } from '../helpers/wait.ts';

/** With a node_modules of its own, and these packages imported by main. */
function projectWith(names, code) {
  const project = withOwnModules(copyProject());
  const manifest = readManifest(project);
  for (const name of names) manifest.dependencies[name] = '*';
  write(project, 'package.json', JSON.stringify(manifest));
  write(project, 'main/index.ts', `${read(project, 'main/index.ts')}\n${code}`);
  return project;
}

test(
  'the tar.gz has a name that a feed can use, and starts with a native package in it',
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
    const sevenZip = join(tempFolder(), '7za');
    copyFileSync(path7za, sevenZip);
    chmodSync(sevenZip, 0o755);
    const env = { ELECTRON_BUILDER_7ZIP_PATH: sevenZip, ELECTRON_BUILDER_COMPRESSION_LEVEL: '1' };
    const { code, output } = await startScript(
      t,
      project,
      ['package', 'tar.gz', '--allow-fallback'],
      env,
    ).exited;
    assert.equal(code, 0, output);
    const { name, version } = readManifest();
    const archive = `${name}-${version}-linux-${process.arch}.tar.gz`;
    assert.ok(readdirSync(join(project, 'release')).includes(archive));

    const folder = tempFolder();
    run('tar', ['-xzf', join(project, 'release', archive), '--strip-components=1'], {
      cwd: folder,
    });
    assert.match(read(folder, 'resources/app-update.yml'), /url: http:\/\/127\.0\.0\.1:\d+\/feed/);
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
      'bound/index.js': "require('./addon.node');",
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
  'an AppImage restarts into its update only after slow clean-ups, and may mount itself',
  { skip: notOnLinux },
  async (t) => {
    let update = '';
    const feed = await startServer(t, ({ url }, response) => {
      const files = [
        { url: 'new.AppImage', sha512: createHash('sha512').update(update).digest('base64') },
      ];
      response.end(url.includes('.yml') ? JSON.stringify({ version: '999.0.0', files }) : update);
    });
    const project = copyProject();
    edit(
      project,
      'electron-builder.yml',
      'publish: null',
      `publish: { provider: generic, url: "${feed}" }`,
    );
    edit(
      project,
      'main/index.ts',
      'await checkForUpdatesQuietly();',
      `if (process.env.IS_UPDATED) return log.info('The update runs.'), app.quit();
    beforeExit(() => new Promise((done) => setTimeout(done, 3000)));
    await checkForUpdatesQuietly();
    await restartIntoUpdate();`,
    );
    write(
      project,
      'main/index.ts',
      `import { log } from './log.ts'; import { beforeExit } from './quit.ts'; import { restartIntoUpdate } from './updates.ts';\n${read(project, 'main/index.ts')}`,
    );
    const packaged = await packageApp(t, project);
    const data = tempFolder();
    update = `#!/bin/sh\n[ -n "$APPIMAGE_EXIT_AFTER_INSTALL" ] && exit
      grep NoNewPrivs /proc/self/status > '${data}/privileges'
      IS_UPDATED=1 exec '${packaged.executable}' "$@"\n`;
    startPackaged(t, packaged, data, [], {
      env: { APPIMAGE: write(data, 'old.AppImage', 'old'), XDG_CACHE_HOME: data },
    });
    await until(
      () => /database is closed[^]*The update runs[^]*database is closed/.test(logOf(data)),
      () => logOf(data),
    );
    assert.equal(read(data, 'privileges'), read('/proc/self', 'status').match(/NoNewPrivs.*\n/)[0]);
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
