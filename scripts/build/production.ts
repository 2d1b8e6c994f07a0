import { resolve } from 'node:path';
import { DiagnosticError } from '../diagnostics/terminal.ts';
import { loadEnv } from '../lib/env.ts';
import type { Files } from '../lib/sources.ts';
import { compileTarget, compileTargets } from './compile.ts';
import { LICENSES_FILE, licensesOf } from './licenses.ts';
import { writeOutput } from './output.ts';
import { findTargets } from './targets.ts';

/** Writes out/, or throws with every problem and leaves it as it was. */
export async function buildApp(mode = 'production'): Promise<Files> {
  const { files, inputs, errors } = await compileTargets(
    findTargets(loadEnv(mode), false),
    compileTarget,
  );
  if (errors.length > 0) throw new DiagnosticError(errors);
  files.set(resolve(LICENSES_FILE), Buffer.from(licensesOf(inputs)));
  writeOutput(files);
  return files;
}
