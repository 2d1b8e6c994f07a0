import assert from 'node:assert/strict';
import { test } from 'node:test';
import { executableOn } from '../../scripts/electron/binary.ts';
import { installCommand, sandboxRestriction } from '../../scripts/electron/system.ts';
import { tempFolder } from '../helpers/folders.ts';

test('the install command and the sandbox advice fit the Linux distribution', () => {
  const missing = { libraries: ['libnss3.so'], xvfb: true, fonts: false };
  assert.match(
    installCommand(missing, 'ID=debian\nVERSION_CODENAME=bookworm').join(' '),
    /^apt-get install .* libasound2 libgbm1 xvfb$/,
  );
  assert.ok(installCommand(missing, 'ID=ubuntu\nVERSION_CODENAME=noble').includes('libasound2t64'));
  assert.match(sandboxRestriction({ folder: tempFolder() }, '1\n'), /Ubuntu 24\.04[^]*chmod 4755/);
  assert.equal(sandboxRestriction({ folder: tempFolder() }, '0\n'), undefined);
});

test('the executable has its own path on Linux, macOS and Windows', () => {
  assert.deepEqual(['linux', 'darwin', 'win32'].map(executableOn), [
    'electron',
    'Electron.app/Contents/MacOS/Electron',
    'electron.exe',
  ]);
});
