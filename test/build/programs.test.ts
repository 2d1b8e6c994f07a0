import assert from 'node:assert/strict';
import { chmodSync, existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { copyProject, read, write, writeAll } from '../helpers/folders.ts';
import { build } from '../helpers/processes.ts';
import { until } from '../helpers/wait.ts';
import { startDev } from '../support/watch-mode.ts';

const hasNoModes = process.platform === 'win32';
const isExecutable = (path) => (statSync(path).mode & 0o100) !== 0;

function naming(project, expressions) {
  const code = `import { join } from 'node:path'; console.log(${expressions.join(', ')});`;
  write(project, 'main/probe.ts', code);
  write(project, 'main/index.ts', `import './probe.ts';\n${read(project, 'main/index.ts')}`);
}

test('a program is copied with the files beside it, and stays executable', async (t) => {
  const copied = {
    'main/python/hello.py': 'import words',
    'main/python/words.py': '',
    'main/python/deep/__init__.py': '',
    'resources/bin/tool': '#!/bin/sh',
    'resources/bin/tool.conf': '',
    'resources/native/tool.bin': Buffer.from('7f454c46', 'hex'),
    'resources/native/libtool.so.1': '',
    'main/mixed/run.sh': '',
    'main/mixed/words.txt': '',
    'main/data/named.csv': '',
    'main/Release/own.node': Buffer.from('7f454c46', 'hex'),
    'top.rb': '',
    'words.rb': '',
  };
  const left = {
    'main/python/__pycache__/words.pyc': '',
    'main/python/.secret': '',
    'main/python/venv/pyvenv.cfg': '',
    'main/python/venv/lib/site.py': '',
    'main/mixed/source.ts': '',
    'main/mixed/source.js': '',
    'main/mixed/package.json': '{}',
    'main/data/other.csv': '',
    'main/Release/own.o': '',
    'signing.p12': '',
  };
  const project = writeAll(copyProject(), { ...copied, ...left });
  naming(project, [
    "join(import.meta.dirname, 'python/hello.py')",
    "new URL('../resources/bin/tool', import.meta.url)",
    "join(import.meta.dirname, '../resources/native/tool.bin')",
    "new URL('./mixed/run.sh', import.meta.url)",
    "join(import.meta.dirname, 'data/named.csv')",
    "join(import.meta.dirname, 'Release/own.node')",
    "join(import.meta.dirname, '../top.rb')",
  ]);
  const tool = join(project, 'resources/bin/tool');
  chmodSync(tool, 0o755);
  await build(t, project);
  const isBuilt = (file) => existsSync(join(project, 'out', file));
  assert.deepEqual(Object.keys({ ...copied, ...left }).filter(isBuilt), Object.keys(copied));
  if (hasNoModes) return;

  assert.ok(isExecutable(join(project, 'out/resources/bin/tool')));
  assert.ok(!isExecutable(join(project, 'out/main/mixed/run.sh')));
  chmodSync(join(project, 'main/mixed/run.sh'), 0o755);
  await build(t, project);
  assert.ok(isExecutable(join(project, 'out/main/mixed/run.sh')));
});

test('watch mode follows the files beside a program', { skip: hasNoModes }, async (t) => {
  const { project, dev, stop } = startDev(t, [], (folder) => {
    writeAll(folder, { 'tools/run.sh': '', 'tools/words.txt': 'old' });
    naming(folder, ["join(import.meta.dirname, '../tools/run.sh')", "'is named'"]);
  });
  const holds = (file, text) => existsSync(join(project, file)) && read(project, file) === text;
  await dev.printed(/is named/);
  write(project, 'tools/words.txt', 'new');
  await until(() => holds('out/tools/words.txt', 'new'));
  write(project, 'tools/more.txt', 'more');
  await until(() => holds('out/tools/more.txt', 'more'));
  chmodSync(join(project, 'tools/run.sh'), 0o755);
  await until(() => holds('out/tools/run.sh', '') && isExecutable(`${project}/out/tools/run.sh`));
  await stop();
});
