import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readManifest } from '../../scripts/lib/project.ts';
import { isFuseOn, pathsInArchive } from '../../scripts/package/inspect.ts';
import { read } from '../helpers/folders.ts';
import { notOnLinux, packageApp } from '../helpers/packaged.ts';
import { testAsOrdinaryUser, testUpdates } from '../helpers/package-tests.ts';

test('the packaged app', { skip: notOnLinux }, async (t) => {
  const packaged = await packageApp(t);
  const resources = join(packaged.folder, 'resources');
  await t.test('holds only out/ and the dependencies', () => {
    const { dependencies = {} } = readManifest();
    const isForDevelopment = (file) =>
      ['lit', 'oxc-parser'].some((name) => file === `/node_modules/${name}` && !dependencies[name]);
    const files = pathsInArchive(join(resources, 'app.asar'));
    const isExpected = (file) =>
      /^\/(node_modules|out|package\.json)$/.test(file) ||
      existsSync(join(resources, 'app.asar.unpacked', file)); // A program that main names.
    assert.deepEqual(
      files.filter((file) => /^\/[^/]+$/.test(file) && !isExpected(file)),
      [],
    );
    assert.deepEqual(
      files.filter((file) => /\.(map|ts)$|\/\.env/.test(file) || isForDevelopment(file)),
      [],
    );
    for (const name of Object.keys(dependencies))
      assert.ok(files.includes(`/node_modules/${name}`), name);
    assert.ok(!readdirSync(resources).includes('default_app.asar'));
  });

  await t.test('fuses', async () => {
    // An app may have turned these on: to run a script as Node, and to use `loadFile`.
    const isSet = (name) =>
      new RegExp(`^ +${name}: true`, 'm').test(read('.', 'electron-builder.yml'));
    const expected = [
      ['RunAsNode', isSet('runAsNode')],
      ['EnableNodeOptionsEnvironmentVariable', false],
      ['EnableNodeCliInspectArguments', false],
      ['OnlyLoadAppFromAsar', true],
      ['EnableEmbeddedAsarIntegrityValidation', true],
      ['EnableCookieEncryption', true],
      ['GrantFileProtocolExtraPrivileges', isSet('grantFileProtocolExtraPrivileges')],
    ] as const;
    for (const [name, isOn] of expected)
      assert.equal(await isFuseOn(packaged.executable, name), isOn, name);
  });

  await testUpdates(t, packaged);
  await testAsOrdinaryUser(t, packaged);
});
