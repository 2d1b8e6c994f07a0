import assert from 'node:assert/strict';
import { test } from 'node:test';
import { planUpdate } from '../../scripts/dev/page/update-plan.ts';
import { tempFolder, write } from '../helpers/folders.ts';

const folder = tempFolder();
const [ENTRY, SAVED, OTHER] = ['index', 'saved', 'other'].map((name) =>
  write(folder, `${name}.ts`, 'export {};'),
);

const page = (version, settings) => ({
  entry: ENTRY,
  version,
  settings,
  packages: '',
  graph: {
    [ENTRY]: { imports: [SAVED, OTHER].map((path) => ({ path, kind: 'import-statement' })) },
  },
  sources: new Map([
    [ENTRY, Buffer.from("import './saved.ts'; import './other.ts';")],
    [SAVED, Buffer.from(`export const version = ${version};`)],
    [OTHER, Buffer.from('export const key = import.meta.env.RENDERER_KEY;')],
  ]),
});

test('a setting that changes along with a module runs all modules again', () => {
  assert.deepEqual(planUpdate(page(1, 'a'), page(2, 'a'), false), {
    modules: new Set([SAVED, ENTRY]),
  });
  assert.deepEqual(planUpdate(page(1, 'a'), page(2, 'b'), false), { all: true });
});
