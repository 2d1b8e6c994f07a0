import assert from 'node:assert/strict';
import { test } from 'node:test';
import { copyProject, tempFolder } from '../helpers/folders.ts';
import { build, startApp } from '../helpers/processes.ts';
import { allOf, fillCodeCache, wordsOf, writeVersion } from '../support/cached-scripts.ts';

test('a page’s compiled code is cached, and is not run once its script has changed', async (t) => {
  const [project, data] = [copyProject(), tempFolder()];
  const launch = () => startApp(t, data, [], { project });
  writeVersion(project, 'old');
  await build(t, project);
  await fillCodeCache(launch, data, 'old');
  writeVersion(project, 'new');
  await build(t, project);
  assert.deepEqual(await wordsOf(launch()), allOf('new'));
});
