// electron-esm-check in a packager, on an app that has nothing else of this template.
import assert from 'node:assert/strict';
import { mkdtempSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { test } from 'node:test';
import { edit, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { notOnLinux } from '../helpers/packaged.ts';
import { electron } from '../helpers/processes.ts';
import { installOffline, node } from '../support/projects.ts';
import { manifest } from './in-process.ts';

test('one line has electron-builder check its package', { skip: notOnLinux }, async (t) => {
  const app = mkdtempSync(join(dirname(tempFolder()), 'hooked-'));
  const tarball = basename((await node(t, ['create/pack-tools.js', app])).output.trim());
  writeAll(app, {
    'package.json': manifest({
      name: 'hooked',
      version: '1.0.0',
      devDependencies: { 'electron-esm-tools': `file:${tarball}` },
    }),
    'electron-builder.yml': [
      'afterPack: electron-esm-tools/after-pack',
      'files: [main.js]',
      'npmRebuild: false',
      `electronDist: ${dirname(electron.executable)}`,
      `electronVersion: ${electron.version}`,
    ].join('\n'),
    'main.js': `import { BrowserWindow } from 'electron';
      export const open = () => new BrowserWindow({ webPreferences: { preload: import.meta.dirname + '/preload.cjs' } });`,
    'preload.cjs': "require('electron');",
  });
  installOffline(app);
  const pack = () => node(t, ['node_modules/electron-builder/cli.js', '--dir'], app);
  // Forge is not installed here, so this calls its plugin as it would.
  write(
    app,
    'forge.js',
    `import Plugin from 'electron-esm-tools/forge';
    const plugin = new Plugin({});
    plugin.init();
    await plugin.getHooks().postPackage({}, { outputPaths: ['dist/linux-unpacked'] });`,
  );

  for (const { code, output } of [await pack(), await node(t, ['forge.js'], app)]) {
    assert.equal(code, 1, output);
    assert.match(
      output,
      /main\.js:2:\d+: \[missing-file\] The preload preload\.cjs[^]*electron-esm-check refuses/,
    );
  }

  edit(app, 'electron-builder.yml', '[main.js]', '[main.js, preload.cjs]');
  for (const { code, output } of [await pack(), await node(t, ['forge.js'], app)]) {
    assert.equal(code, 0, output);
    assert.ok(output.includes(`for Electron ${electron.version}.`), output);
    assert.match(output, /Preload, sandboxed: preload\.cjs\nFollowed every load\./);
  }
});
