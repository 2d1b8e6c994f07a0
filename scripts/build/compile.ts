import type { BuildFailure, BuildResult, Message } from 'esbuild';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { checkRules } from '../lint/check-rules.ts';
import type { Target } from './targets.ts';

// The copy that scripts/run.js has started. Importing it would have Node scan it for exports.
export const esbuild = createRequire(import.meta.url)('esbuild') as typeof import('esbuild');

/** Contents by absolute path. */
export type Files = Map<string, Uint8Array>;

export interface Compiled {
  files: Files;
  /** The source files that went into them. */
  inputs: string[];
  /** Each starts with file:line:column. If there are any, `files` is not to be used. */
  problems: string[];
}

/** Bundles a target in memory, and checks the loader rules on what went into it. */
export async function compile(
  target: Target,
  bundle: () => Promise<BuildResult> = () => esbuild.build(target.options),
): Promise<Compiled> {
  try {
    const { outputFiles = [], metafile, warnings } = await bundle();
    const problems = metafile ? checkRules(target, metafile) : [];
    if (problems.length === 0)
      for (const warning of warnings) console.error(`Warning: ${describe(warning)}`);
    const files: Files = new Map(outputFiles.map(({ path, contents }) => [path, contents]));
    for (const page of target.pages) files.set(resolve('out', page), readFileSync(page));
    return { files, inputs: [...Object.keys(metafile?.inputs ?? {}), ...target.pages], problems };
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    if (!errors) throw error;
    return { files: new Map(), inputs: [], problems: errors.map(describe) };
  }
}

/** A problem in a shared file is found by each target, and reported once. */
export function merge(results: Compiled[]): Compiled {
  return {
    files: new Map(results.flatMap((result) => [...result.files])),
    inputs: results.flatMap((result) => result.inputs),
    problems: [...new Set(results.flatMap((result) => result.problems))],
  };
}

function describe({ location, text }: Message): string {
  // esbuild's own words for this leave out that the sandbox is the reason.
  const rule = /Top-level await.*"cjs"/.test(text)
    ? '[sandbox-no-import] A sandboxed preload is no module. Await inside a function. '
    : '';
  if (!location) return text;
  return `${location.file}:${location.line}:${location.column + 1}: ${rule}${text}\n    ${location.lineText.trim().slice(0, 160)}`;
}
