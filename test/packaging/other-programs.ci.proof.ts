// What works from the project's folder, and needs more once the app is in an asar.
import assert from 'node:assert/strict';
import { chmodSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readManifest } from '../../scripts/lib/project.ts';
import { pathsInArchive } from '../../scripts/package/inspect.ts';
import { copyProject, edit, read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { notOnLinux, packageApp, startPackaged, withOwnModules } from '../helpers/packaged.ts';
import { startScript } from '../helpers/processes.ts';

const HELLO = '#!/bin/sh\n. "$(dirname "$0")/words.sh"\necho $WORD';

/** Each of these prints "hello". */
const CALLS = {
  argument: "run('sh', [script])",
  command: 'run(script, [])',
  spawned:
    "text(spawn(fileURLToPath(new URL('../resources/[a] (b)/tool', import.meta.url))).stdout)",
  shell: 'promisify(exec)(`sh "${script}"`).then(({ stdout }) => stdout)',
  cwd: "run('sh', ['hello.sh'], { cwd: dirname(script) })",
  env: `run('sh', ['-c', 'sh "$SCRIPT"'], { env: { ...process.env, SCRIPT: script } })`,
  spawnSync: "spawnSync('sh', ['hello.sh'], { cwd: pathToFileURL(dirname(script)) }).stdout",
  execSync: "execSync(`sh ${script.replace(/[ #]/g, '\\\\$&')}`)",
  execFileSync: 'execFileSync(script)',
  replaced: "run('sh', [script.replace('app.asar', 'app.asar.unpacked')])",
  package: "launch('sh', [script])",
  data: "run('cat', [join(import.meta.dirname, 'data/hello.txt')])",
  appPath: "run('sh', [join(app.getAppPath(), 'in-root/hello.sh')])",
  worker: "once(new Worker(backgroundPath('run.worker')), 'message')",
  node: "run('node', [backgroundPath('server.utility')])",
  copiedScript: "run('node', [join(import.meta.dirname, 'plain/hello.mjs')])",
  generated: "import('orm').then((all) => all.default)",
  opened: "(void shell.openPath(join(import.meta.dirname, 'help.html')), opened())",
};

const PROBE = `
  import { app, shell } from 'electron';
  import { exec, execFile, execFileSync, execSync, spawn, spawnSync } from 'node:child_process';
  import { once } from 'node:events';
  import { existsSync, readFileSync } from 'node:fs';
  import { dirname, join } from 'node:path';
  import { text } from 'node:stream/consumers';
  import { setTimeout as sleep } from 'node:timers/promises';
  import { fileURLToPath, pathToFileURL } from 'node:url';
  import { promisify } from 'node:util';
  import { Worker } from 'node:worker_threads';
  import launch from 'launcher';
  import { backgroundPath } from './built-files.ts';
  const script = join(import.meta.dirname, 'tools/hello.sh');
  const run = async (...args) => (await promisify(execFile)(...args)).stdout;
  async function opened() {
    while (!existsSync(process.env.OPENED)) await sleep(20);
    return readFileSync(process.env.OPENED);
  }
  void app.whenReady().then(async () => {
    const results = {};
    ${Object.entries(CALLS)
      .map(
        ([name, call]) =>
          `results.${name} = String(await (async () => ${call})().catch(String)).trim();`,
      )
      .join('\n')}
    console.log('RESULTS', JSON.stringify(results));
  });`;

/** With a node_modules of its own, which gets these dependencies. Main imports main/probe.ts. */
function projectWith(packages, files) {
  const project = withOwnModules(copyProject());
  const manifest = readManifest(project);
  for (const [name, code] of Object.entries<string>(packages)) {
    manifest.dependencies[name] = '1.0.0';
    writeAll(join(project, 'node_modules', name), {
      'package.json': JSON.stringify({ name, version: '1.0.0' }),
      'index.js': code,
    });
  }
  write(project, 'package.json', JSON.stringify(manifest));
  write(project, 'main/index.ts', `${read(project, 'main/index.ts')}\nimport './probe.ts';`);
  return writeAll(project, files);
}

test(
  'the package has what other programs are handed, and generated code',
  { skip: notOnLinux },
  async (t) => {
    const project = projectWith(
      {
        launcher:
          "const { spawnSync } = require('child_process'); module.exports = (...args) => spawnSync(...args).stdout;",
        greeting: "module.exports = 'hel';",
        orm: "module.exports = require('.orm/client');",
      },
      {
        'main/probe.ts': PROBE,
        'node_modules/.orm/client/package.json': '{ "name": "generated", "main": "main.js" }',
        'node_modules/.orm/client/main.js':
          "module.exports = require('fs').readFileSync(`${__dirname}/schema`);",
        'node_modules/.orm/client/schema': 'hello',
        'node_modules/.unused/index.js': '',
        'main/tools/hello.sh': HELLO,
        'main/tools/words.sh': 'WORD=hello',
        'resources/[a] (b)/tool': HELLO,
        'resources/[a] (b)/words.sh': 'WORD=hello',
        'in-root/hello.sh': HELLO,
        'in-root/words.sh': 'WORD=hello',
        'main/data/hello.txt': 'hello',
        'main/help.html': 'hello',
        'main/plain/hello.mjs': "import word from './words.mjs'; console.log(word);",
        'main/plain/words.mjs': "export default 'hello';",
        'main/run.worker.ts': `import { execFileSync } from 'node:child_process'; import { join } from 'node:path'; import { parentPort } from 'node:worker_threads';
        parentPort.postMessage(String(execFileSync('sh', [join(import.meta.dirname, 'tools/hello.sh')])));`,
        'main/server/server.utility.ts':
          "import start from 'greeting'; import { end } from './end.ts'; console.log(start + end);",
        'main/server/end.ts': "export const end = 'lo';",
      },
    );
    const desktop = tempFolder();
    const opener = write(
      desktop,
      'xdg-open',
      '#!/bin/sh\ncp "$1" "$OPENED~" && mv "$OPENED~" "$OPENED"',
    );
    for (const file of [
      opener,
      `${project}/main/tools/hello.sh`,
      `${project}/resources/[a] (b)/tool`,
    ])
      chmodSync(file, 0o755);
    edit(project, 'electron-builder.yml', 'asarUnpack:', 'asarUnpack:\n  - out/THIRD-PARTY-*');

    const packaged = await packageApp(t, project);
    const env = { PATH: `${desktop}:${process.env.PATH}`, OPENED: join(desktop, 'opened') };
    const running = startPackaged(t, packaged, tempFolder(), [], { env });
    const [, results] = await running.printed(/RESULTS (.*)\n/);
    assert.deepEqual(
      JSON.parse(results),
      Object.fromEntries(Object.keys(CALLS).map((name) => [name, 'hello'])),
    );
    const packed = pathsInArchive(join(packaged.folder, 'resources/app.asar'));
    assert.deepEqual(
      packed.filter((path) => /^\/node_modules\/\.\w+$|^\/main\b/.test(path)),
      ['/node_modules/.orm'],
    );
    const isUnpacked = (file) =>
      existsSync(`${packaged.folder}/resources/app.asar.unpacked/${file}`);
    assert.deepEqual(
      ['out/THIRD-PARTY-LICENSES.txt', 'out/main/index.js', 'out/main/run.worker.js'].map(
        isUnpacked,
      ),
      [true, false, false],
    );
  },
);

test('fork stops the packaging, until the fuse is on', { skip: notOnLinux }, async (t) => {
  const forking =
    "import { fork } from 'node:child_process'; export const run = (path) => fork(path);";
  const project = projectWith(
    { pool: "exports.run = (path) => require('child_process').fork(path);" },
    {
      'main/probe.ts': `import 'pool'; import './silenced.ts'; import { fork } from 'node:child_process';
        import { backgroundPath } from './built-files.ts';
        fork(backgroundPath('server.utility'), [new URL('./note.txt', import.meta.url).href]);`,
      'main/server.utility.ts': "import { word } from './word.ts'; console.log(word);",
      'main/word.ts': "export const word = 'pong';",
      'main/note.txt': '',
      'main/silenced.ts': forking,
    },
  );
  const ignore = '"electron-esm-check":{"ignore":["run-as-node:out/main/silenced.js"]},';
  edit(project, 'package.json', '{', `{${ignore}`);
  const { code, output } = await startScript(t, project, ['package', '--dir']).exited;
  assert.equal(code, 1);
  assert.match(output, /^out.main.probe\.js:.* calls fork.*\n.*`runAsNode: true`.*utilityProcess/m);
  assert.match(output, /^Warning: .*"pool" calls fork/m);
  assert.match(output, /"ignore": \["run-as-node:out.main.probe\.js"\]/);
  assert.doesNotMatch(output, /silenced/);

  edit(project, 'electron-builder.yml', 'runAsNode: false', 'runAsNode: true');
  await startPackaged(t, await packageApp(t, project), tempFolder()).printed(/pong/);
});
