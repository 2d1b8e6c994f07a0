import type { BuildFailure, Message } from 'esbuild';
import { pageOf } from '../diagnostics/diagnostic.ts';
import { requireOwn } from '../lib/own.ts';
import { NEEDS_VITE, onlyViteBuilds } from './vite-syntax.ts';

// Importing it would have Node scan it for exports.
export const esbuild = requireOwn('esbuild') as typeof import('esbuild');

/** The problems of a failed call of esbuild. Any other error is thrown on. */
export function problemsOf(error: unknown): string[] {
  const { errors } = error as Partial<BuildFailure>;
  if (!errors) throw error;
  return errors.map(describeMessage);
}

// What esbuild's own words leave out: the rule, and the way to mend it.
const RULES: [RegExp, rule: string, fix: string][] = [
  [
    /Top-level await.*"cjs"/,
    'sandbox-no-import',
    'A sandboxed preload is no module. Await inside a function.',
  ],
  [/Could not resolve "[./]/, 'missing-file', 'Correct the path. It starts from this source file.'],
  [
    /Could not resolve/,
    'missing-dependency',
    'Install the package, and import only a path that it exports.',
  ],
];

export function describeMessage({ location, text, detail }: Message): string {
  if (!location || detail === 'described') return text;
  const [, rule, fix] = RULES.find(([pattern]) => pattern.test(text)) ?? [];
  const place = `${location.file}:${location.line}:${location.column + 1}`;
  if (detail === 'explained') return `${place}: ${text}`;
  if (text.startsWith('No loader') && NEEDS_VITE.test(text))
    return onlyViteBuilds(place, text.replace(/.*? files: /, ''));
  if (rule) return `${place}: [${rule}] ${text}\n    Fix: ${fix}\n    See: ${pageOf(rule)}`;
  return `${place}: ${text}\n    ${location.lineText.trim().slice(0, 160)}`;
}
