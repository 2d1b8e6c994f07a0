import { resolve } from 'node:path';
import { DiagnosticError } from '../diagnostics/terminal.ts';
import { loadEnv } from '../lib/env.ts';
import type { Files } from '../lib/sources.ts';
import { compileTarget, compileTargets } from './compile.ts';
import { LICENSES_FILE, licensesOf } from './licenses.ts';
import { writeOutput } from './output.ts';
import { addPrelink } from './prelink.ts';
import { findTargets } from './targets.ts';
import { prepareUnpacked, type Unpacked } from './unpacked.ts';

/** Writes out/, or throws with every problem and leaves it as it was. */
export async function buildApp(mode = 'production'): Promise<Files> {
  return (await buildForPackaging(mode)).files;
}

/** `buildApp`, with what the package must have outside its asar. */
export async function buildForPackaging(
  mode = 'production',
): Promise<{ files: Files; unpacked: Unpacked }> {
  const { files, inputs, errors, graph } = await compileTargets(
    findTargets(loadEnv(mode), false),
    compileTarget,
  );
  if (errors.length > 0) throw new DiagnosticError(errors);
  files.set(resolve(LICENSES_FILE), Buffer.from(licensesOf(inputs)));
  const unpacked = await prepareUnpacked(files, graph?.modules ?? new Map());
  await addPrelink(files);
  writeOutput(files);
  return { files, unpacked };
}
