// A team that has scripts/ as source may import any of its files.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { test } from 'node:test';
import { createExportFollower } from '../../create/upgrade/moved-exports.js';
import { RENAMED } from '../../create/upgrade/renamed.js';
import { filesIn } from '../../scripts/lib/project.ts';
import { linkModules, read, tempFolder, writeAll } from '../helpers/folders.ts';
import { startScript } from '../helpers/processes.ts';
import { commit } from '../support/git.ts';
import { create, node, unpackReleased } from '../support/projects.ts';

const released = unpackReleased('0.3.0');
const scriptsOf = (root) =>
  new Map(
    filesIn(join(root, 'scripts')).map((file) => [
      relative(root, file).replaceAll('\\', '/'),
      readFileSync(file),
    ]),
  );
const follow = createExportFollower(scriptsOf(released), scriptsOf('.'));

for (const [name, [before, after]] of Object.entries({
  'a name whose file has moved': [
    "import { isWithin } from './build/sources.ts'; import { fileOfInput } from './build/spellings';",
    "import { isWithin } from './build/sources.ts'; import { fileOfInput } from './build/vite-syntax.ts';",
  ],
  'names that went to two files': [
    'import { isRelative, isPath } from "./lint/resolve.js"',
    'import { isRelative } from "./lint/resolve.js"\nimport { isPath } from "./analysis/runtime/specifiers.ts"',
  ],
  'a renamed function, and a type': [
    "export { readKept, writeKept as save } from './lib/kept.ts'; import { type Way } from './lint/flow/ways.ts';",
    "export { readCache as readKept, writeCache as save } from './lib/disk-cache.ts'; import { type Trace as Way } from './analysis/values/execution-trace.ts';",
  ],
  'a name that two files export': [
    "import { isData } from './lint/reader.ts';",
    "import { isData } from './checker/engine/reader.ts';",
  ],
  'a namespace and an import()': [
    "import * as a from './lib/kept.ts'; await import('./dev/acts.ts');",
    "import * as a from './lib/disk-cache.ts'; await import('./analysis/loads/side-effects.ts');",
  ],
}))
  test(`the upgrade follows ${name}`, () => {
    assert.deepEqual(follow('scripts/own.ts', before), { text: after, gone: [] });
  });

test('each renamed export was one of 0.3.0, and its new name is one today', () => {
  const [old, now] = [released, '.'].map((root) => [...scriptsOf(root).values()].join());
  const declares = (code, name) => new RegExp(`^export \\w+ ${name}\\b`, 'm').test(code);
  assert.deepEqual(
    Object.entries(RENAMED).filter(([from, to]) => !declares(old, from) || !declares(now, to)),
    [],
  );
});

test("a team's script runs after the upgrade, and an export that is gone is named", async (t) => {
  const project = tempFolder();
  await node(t, ['create/index.js', project, '--bare', '--with-scripts'], released);
  writeAll(project, {
    'scripts/own.ts':
      "import { readKept, writeKept } from './lib/kept.ts';\nimport { isPath } from './lint/resolve.ts';\n\nwriteKept('own', '', isPath('./a'));\nconsole.log(readKept('own', ''));\n",
    'scripts/other.ts': "export { withTwin } from './lint/missing.ts';\n",
  });
  commit(project);
  const { code, output } = await create(t, '--upgrade', project);
  assert.equal(code, 0, output);
  assert.match(
    output,
    /scripts\/other\.ts imports withTwin of scripts\/lint\/missing\.ts, which the tooling no longer has/,
  );
  assert.match(read(project, 'scripts/own.ts'), /lib\/disk-cache\.ts/);
  linkModules(project);
  assert.equal((await startScript(t, project, ['own']).exited).output, 'true\n');
});
