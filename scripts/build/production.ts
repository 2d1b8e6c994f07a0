import { UserError } from '../lib/user-error.ts';
import { compile, compileAll, type Files } from './compile.ts';
import { loadEnv } from './env.ts';
import { writeOutput } from './output.ts';
import { findTargets } from './targets.ts';

/** Writes out/, or throws with every problem and leaves it as it was. */
export async function buildApp(mode = 'production'): Promise<Files> {
  const { files, problems } = await compileAll(findTargets(loadEnv(mode), false), compile);
  if (problems.length > 0) throw new UserError(problems.join('\n\n'));
  writeOutput(files);
  return files;
}
