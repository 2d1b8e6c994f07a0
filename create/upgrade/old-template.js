// For a project with no record: makes it again from the template that it came from.
import { existsSync, mkdtempSync, readFileSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { normalizedFiles } from '../record.js';
import { run } from './run.js';
import { remove } from '../../scripts/lib/remove.js';

/**
 * @param {string} folder The project.
 * @param {string} from A folder, a tarball or a git URL.
 * @returns {Promise<import('../record.js').Origin>}
 */
export async function originFrom(folder, from) {
  const scratch = mkdtempSync(join(tmpdir(), 'upgrade-'));
  try {
    const old = fetchTemplate(from, scratch);
    if (!existsSync(join(old, 'create/plan.js')))
      throw new Error(`${from} is no copy of the template.`);
    /** @type {(file: string) => Promise<typeof import('../plan.js') & typeof import('../template.js')>} */
    const load = (file) => import(pathToFileURL(join(old, 'create', file)).href);
    const [{ planProject }, { readTemplate }] = await Promise.all([
      load('plan.js'),
      load('template.js'),
    ]);

    /** @type {{ name: string, productName?: string }} */
    const { name, productName = name } = JSON.parse(
      readFileSync(join(folder, 'package.json'), 'utf8'),
    );
    const builder = join(folder, 'electron-builder.yml');
    const [, appId = ''] =
      (existsSync(builder) && /^appId: (.*)/m.exec(readFileSync(builder, 'utf8'))) || [];
    const identity = { name, productName, appId };
    const isBare = !['main/tasks/csv', 'main/loaders', 'test/rules'].some((path) =>
      existsSync(join(folder, path)),
    );
    const template = normalizedFiles(readTemplate());
    const withScripts = existsSync(join(folder, 'scripts/build.ts'));
    const files = normalizedFiles(planProject(template, identity, isBare, { withScripts }));
    return { identity, isBare, files };
  } finally {
    remove(scratch);
  }
}

/**
 * @param {string} from
 * @param {string} scratch
 */
function fetchTemplate(from, scratch) {
  const stats = statSync(from, { throwIfNoEntry: false });
  if (stats?.isDirectory()) return resolve(from);
  if (stats) {
    // From its input, since GNU tar takes a path with a drive in it for a remote one.
    run('tar', ['-xzf', '-', '--strip-components=1'], { cwd: scratch, input: readFileSync(from) });
    return scratch;
  }
  if (!/^[\w+.@-]+:/.test(from)) throw new Error(`${from} does not exist.`);
  const [url = '', commit = 'HEAD'] = from
    .replace(/^git\+/, '')
    .replace(/^github:/, 'https://github.com/')
    .split('#');
  run('git', ['clone', '--quiet', '--', url, scratch]);
  run('git', ['checkout', '--quiet', commit.replace(/^-+/, ''), '--'], { cwd: scratch });
  return scratch;
}
