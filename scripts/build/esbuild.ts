// esbuild, and its messages as diagnostics.
import type { BuildFailure, Message, PartialMessage } from 'esbuild';
import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic.ts';
import { formatText } from '../diagnostics/format.ts';
import { requireOwn } from '../lib/own.ts';
import { NEEDS_VITE } from '../lib/paths.ts';

// Importing it would have Node scan it for exports.
export const esbuild = requireOwn('esbuild') as typeof import('esbuild');

/** The errors of a failed call of esbuild. Any other error is thrown on. */
export function errorsOfEsbuild(error: unknown): Diagnostic[] {
  const { errors } = error as Partial<BuildFailure>;
  if (!errors) throw error;
  return errors.map(diagnosticOfEsbuild);
}

export function diagnosticOfEsbuild({ location, text, detail }: Message): Diagnostic {
  const at = location
    ? { file: location.file, line: location.line, column: location.column + 1 }
    : undefined;
  const { ours } = (detail ?? {}) as { ours?: Diagnostic };
  if (ours) return { at, ...ours };
  if (!location) return diagnostic('other', { text });
  // esbuild's errors have no ids, so only its text tells them apart.
  const [, specifier] = /Could not resolve "([^"]*)/.exec(text) ?? [];
  if (specifier && /^[./]/.test(specifier))
    return diagnostic('bundler-misses-file', { text, specifier }, { at });
  if (text.includes('Could not resolve'))
    return diagnostic('bundler-misses-package', { text }, { at });
  if (/Top-level await.*"cjs"/.test(text)) return diagnostic('await-in-sandbox', { text }, { at });
  if (text.startsWith('No loader') && NEEDS_VITE.test(text))
    return diagnostic('needs-vite', { file: text.replace(/.*? files: /, '') }, { at });
  return diagnostic(
    'other',
    { text: `${text}\n    ${location.lineText.trim().slice(0, 160)}` },
    { at },
  );
}

/** For a plugin of ours to return. esbuild hands `detail` back as it is. */
export const asEsbuildError = (ours: Diagnostic): PartialMessage => ({
  text: ours.code,
  detail: { ours },
});

/** @deprecated Released in 0.2.0, with problems as text. */
export const problemsOf = (error: unknown): string[] => errorsOfEsbuild(error).map(formatText);
/** @deprecated Released in 0.2.0, with problems as text. */
export const describeMessage = (message: Message): string =>
  formatText(diagnosticOfEsbuild(message));
