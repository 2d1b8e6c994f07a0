// Passes our diagnostics through Vite, and turns Vite's own errors into diagnostics.
import { isAbsolute } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { type Diagnostic, diagnostic, distinct } from '../diagnostics/diagnostic.ts';
import { DiagnosticError, diagnosticsOf } from '../diagnostics/terminal.ts';
import { projectPath } from '../lib/paths.ts';
import { UserError } from '../lib/user-error.ts';
import { viteConfig } from './api.ts';

interface ViteError {
  message?: string;
  id?: string;
  loc?: { file?: string; line: number; column: number };
  frame?: string;
  pluginCode?: unknown;
  errors?: unknown[];
}

const OURS = 'electron-esm:';
const MISSING_STYLESHEET = /\[postcss\] ENOENT|Can't find stylesheet|wasn't found\. Tried/;

/** An error for our plugins to throw. `pluginCode` is one of the few fields that Vite's server copies. */
export const refusal = (diagnostics: Diagnostic[]): Error =>
  Object.assign(new DiagnosticError(diagnostics), {
    pluginCode: OURS + JSON.stringify(diagnostics),
  });

export function errorsOfVite(error: unknown): Diagnostic[] {
  if (error instanceof UserError) return diagnosticsOf(error);
  const {
    message = String(error),
    id,
    loc,
    frame,
    pluginCode,
    errors,
  } = (error ?? {}) as ViteError;
  if (errors?.length) return distinct(errors.flatMap(errorsOfVite));
  if (typeof pluginCode === 'string' && pluginCode.startsWith(OURS))
    return JSON.parse(pluginCode.slice(OURS.length)) as Diagnostic[];

  // For a missing package, Vite's own message would advise leaving it out of the bundle.
  const [, specifier = '', importer] =
    /Rolldown failed to resolve import "(.+)" from "([^"?]+)/.exec(message) ?? [];
  if (importer)
    return [
      diagnostic('vite-misses-package', { specifier }, { at: { file: projectPath(importer) } }),
    ];

  const file = [loc?.file, id].find((one) => one && isAbsolute(one))?.replace(/\?.*/, '');
  const path = file ? projectPath(file) : message.includes('vite.config') && viteConfig();
  const position = file && loc?.line ? { line: loc.line, column: loc.column + 1 } : {};
  // Svelte's plugin starts its message with the place too.
  const reason =
    file && message.startsWith(`${file}:`)
      ? message.slice(file.length).replace(/^[:\d]+/, '')
      : message;
  const hasOwnFrame = /╭─|╷/.test(message);
  const lines = [(path ? '' : 'Vite: ') + reason.trim(), !hasOwnFrame && frame?.trimEnd()];
  const text = stripVTControlCharacters(lines.filter(Boolean).join('\n'));
  const args = { text, isStylesheetMissing: MISSING_STYLESHEET.test(text) };
  return [diagnostic('vite-error', args, { at: path ? { file: path, ...position } : undefined })];
}
