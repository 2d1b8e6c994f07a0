// The names in scripts/lib/shell.ts that no type checker can compare with the shell.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { filesIn } from '../../scripts/lib/project.ts';
import * as shell from '../../scripts/lib/shell.ts';

const NAMES = {
  'main/security/urls.ts': shell.SCHEME,
  'main/startup/timeline.ts': shell.WAIT_MEASURE,
  'renderer/shell/listen.ts': shell.SWAP_EVENT,
  'main/windows/recovery.ts': shell.PROBLEM_PAGE.fragment,
};

for (const [file, name] of Object.entries(NAMES))
  test(`${file} uses the name "${name}", as the tooling expects`, () => {
    assert.match(readFileSync(file, 'utf8'), new RegExp(`['#]${name}'`));
  });

test('the theme is in the layer that the build makes the lowest', () => {
  assert.ok(
    readFileSync('renderer/shell/theme.css', 'utf8').includes(`@layer ${shell.THEME_LAYER} {`),
  );
});

const PATHS = [
  shell.BOOT,
  shell.INDEX,
  shell.MIGRATE,
  shell.VERSION_FILE,
  shell.PAGES_LIST,
  shell.GUARDS_FOLDER,
  shell.PAGE_HELPERS_FOLDER,
  `renderer${shell.PROBLEM_PAGE.path}`,
  ...Object.values(shell.SHELL_FILES),
];

test('the shell has each file and folder that the tooling expects', () => {
  assert.deepEqual(
    PATHS.filter((path) => !existsSync(path)),
    [],
  );
});

test('watch mode names no path of the shell outside lib/shell.ts', () => {
  const ofShell =
    /['`}](main\/(security|startup|windows|ipc|database)\/|renderer\/(shell|problem)\/|\/problem\/|app:)/;
  const files = ['scripts/dev', 'scripts/vite'].flatMap(filesIn);
  assert.deepEqual(
    files.filter((file) => ofShell.test(readFileSync(file, 'utf8'))),
    [],
  );
});
