import assert from 'node:assert/strict';
import { chmodSync, existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { tempFolder, write } from '../helpers/folders.ts';
import { start } from '../helpers/processes.ts';
import { commit, git } from '../support/git.ts';
import { create, node, unpackReleased } from '../support/projects.ts';

/** For `node --require`: the process is killed as it renames its fortieth file. */
const KILL_HALF_WAY = `const fs = require('fs'), { renameSync } = fs; let count = 0;
  fs.renameSync = (...paths) => ++count === 40 ? process.kill(process.pid, 'SIGKILL') : renameSync(...paths);
  require('module').syncBuiltinESMExports();`;

test('an upgrade is whole or nothing', { skip: process.platform !== 'linux' }, async (t) => {
  const project = tempFolder();
  await node(t, ['create/index.js', project, '--name', 'Mine', '--bare'], unpackReleased('0.3.0'));
  chmodSync(join(project, 'main/index.ts'), 0o600);
  commit(project);
  const changed = () => git(project, 'status', '--porcelain', '--ignored');
  const upgrade = ['create/index.js', '--upgrade', project];
  const withLimit = (args) =>
    start(t, 'bash', [
      '-c',
      'trap "" XFSZ; ulimit -f 100; exec "$@"',
      '-',
      process.execPath,
      ...args,
    ]).exited;

  await t.test('when a file cannot be written', async () => {
    const { code, output } = await withLimit(upgrade);
    assert.match(
      output,
      /^Cannot write .*: it is larger than a file may be here\. Nothing was changed\.\n$/,
    );
    assert.deepEqual([code, changed()], [1, '']);
  });

  await t.test('when a folder is read-only, and others have been changed already', async () => {
    const asUser =
      process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override,-fowner'] : [];
    const [command, ...args] = [...asUser, process.execPath, ...upgrade];
    chmodSync(join(project, 'tools'), 0o555);
    const { output } = await start(t, command, args).exited;
    chmodSync(join(project, 'tools'), 0o755);
    assert.match(output, /tools.*: its folder is read-only\. Nothing was changed/);
    assert.equal(changed(), '');
  });

  await t.test('after a kill, the next run says how to put the project back', async () => {
    await node(t, ['--require', write(tempFolder(), 'kill.cjs', KILL_HALF_WAY), ...upgrade]);
    assert.match(changed(), /^ M/m);
    const { output } = await node(t, upgrade);
    assert.match(output, /was interrupted\. Do not commit/);
    git(project, .../ {4}git (.*)/.exec(output)[1].split(' '));
    assert.equal(changed(), '');
    assert.equal((await create(t, '--upgrade', project)).code, 0);
    assert.equal(statSync(join(project, 'main/index.ts')).mode & 0o777, 0o600);
  });

  await t.test('a new project is written whole or not at all', async () => {
    const folder = join(tempFolder(), 'new');
    assert.match((await withLimit(['create/index.js', folder])).output, /Nothing was changed/);
    assert.equal(existsSync(folder), false);
  });
});
