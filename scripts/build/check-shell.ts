// Whether the project's shell is the one that this tooling was written for.
import { existsSync } from 'node:fs';
import { lex } from '../analysis/resolve/exports.ts';
import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic.ts';
import { DiagnosticError } from '../diagnostics/terminal.ts';
import { SHELL_FILES, SHELL_VERSION, VERSION_FILE } from '../lib/shell.ts';
import { readText } from '../lib/sources.ts';
import type { Graph } from './graph.ts';

export function requireFittingShell(): void {
  if (!existsSync(VERSION_FILE)) return; // Nothing says that it differs.
  const version = Number(/\bSHELL_VERSION = (\d+)/.exec(readText(VERSION_FILE))?.[1] ?? 0);
  if (version === SHELL_VERSION) return;
  const args = { found: version, wanted: SHELL_VERSION };
  throw new DiagnosticError([diagnostic('shell-version', args, { at: { file: VERSION_FILE } })]);
}

/** The exports that watch mode needs, and that this build of main lacks. */
export function checkShellExports({ modules }: Graph): Diagnostic[] {
  return Object.entries(SHELL_FILES).flatMap(([name, file]) => {
    const module = modules.get(file);
    const isThere = module
      ? lex(module.code)[1].some((one) => one.type === 'reexport-all' || one.name === name)
      : name === 'createClient';
    return isThere ? [] : diagnostic('shell-lacks-export', { name }, { at: { file } });
  });
}
