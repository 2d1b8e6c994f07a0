import { UserError } from '../lib/user-error.ts';
import { parseAhead } from '../lint/suspects.ts';
import { compile, type Files, merge } from './compile.ts';
import { loadEnv } from './env.ts';
import { writeOutput } from './output.ts';
import { findTargets } from './targets.ts';

/** Writes out/, or throws with every problem and leaves it as it was. */
export async function buildApp(mode = 'production'): Promise<Files> {
  const compiling = findTargets(loadEnv(mode), false).map((target) => compile(target));
  const [results] = await Promise.all([Promise.all(compiling), parseAhead()]);
  const { files, problems } = merge(results);
  if (problems.length > 0) throw new UserError(problems.join('\n\n'));
  writeOutput(files);
  return files;
}
