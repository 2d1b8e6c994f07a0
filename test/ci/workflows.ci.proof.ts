// The GitHub workflows cannot be run here, so they are linted, in the template and in its projects.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'yaml';
import { cachedFolder } from '../../scripts/lib/cache.ts';
import { run } from '../../scripts/lib/processes.ts';
import { filesIn } from '../../scripts/lib/project.ts';
import { read, tempFolder, write } from '../helpers/folders.ts';
import { create } from '../support/projects.ts';

const LINTERS = ['actionlint=1.7.12', 'shellcheck=0.11.0'];
const workflowOf = (project, name) => parse(read(project, `.github/workflows/${name}.yml`));

test('the workflows pass actionlint, and run .ci/run', async (t) => {
  const linters = await cachedFolder(LINTERS.join('+'), (folder) => {
    const channel = ['--override-channels', '--channel', 'conda-forge'];
    run('micromamba', ['create', '--yes', '--prefix', join(folder, 'env'), ...channel, ...LINTERS]);
  });
  const env = { ...process.env, PATH: join(linters, 'env/bin') + delimiter + process.env.PATH };
  const [full, bare] = [tempFolder(), tempFolder()];
  await Promise.all([create(t, full), create(t, bare, '--bare')]);
  for (const project of ['.', full, bare]) {
    run('actionlint', filesIn(join(project, '.github/workflows')), { env });
    run('shellcheck', [join(project, '.ci/run')], { env });
    assert.equal(workflowOf(project, 'test').jobs.test.steps.at(-1).run, 'bash .ci/run');
  }
});

test('a release stops if its tag is not the version', () => {
  const { steps } = workflowOf('.', 'release').jobs.package;
  const script = steps.find(({ name }) => name?.startsWith('The tag')).run;
  const cwd = tempFolder();
  write(cwd, 'package.json', '{ "type": "module", "version": "1.2.3" }');
  const statusFor = (tag) =>
    spawnSync('bash', ['-ec', script], { cwd, env: { ...process.env, GITHUB_REF_NAME: tag } })
      .status;
  assert.deepEqual(['v1.2.3', 'v1.2.4'].map(statusFor), [0, 1]);
});
