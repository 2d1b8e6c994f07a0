import { resolve } from 'node:path';
import { loadEnv } from '../lib/env.ts';
import { UserError } from '../lib/user-error.ts';
import { compile, compileAll, type Files } from './compile.ts';
import { LICENSES_FILE, licensesOf } from './licenses.ts';
import { writeOutput } from './output.ts';
import { findTargets } from './targets.ts';

/** Writes out/, or throws with every problem and leaves it as it was. */
export async function buildApp(mode = 'production'): Promise<Files> {
  const { files, inputs, problems } = await compileAll(findTargets(loadEnv(mode), false), compile);
  if (problems.length > 0) throw new UserError(problems.join('\n\n'));
  files.set(resolve(LICENSES_FILE), Buffer.from(licensesOf(inputs)));
  writeOutput(files);
  return files;
}
