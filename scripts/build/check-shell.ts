// Whether the project's shell is the one that this tooling was written for.
import { existsSync } from 'node:fs';
import { lex } from '../analysis/resolve/exports.ts';
import { SHELL_FILES, SHELL_VERSION } from '../lib/shell.ts';
import { readText } from '../lib/sources.ts';
import { UserError } from '../lib/user-error.ts';
import type { Graph } from './graph.ts';

const VERSION_FILE = 'main/shell.ts';
const UPGRADE =
  'run the upgrade, `npx --package=<the template> electron-esm-starter --upgrade .`, and then `npm install`.\n    See: docs/upgrading.md';

export function requireFittingShell(): void {
  if (!existsSync(VERSION_FILE)) return; // Nothing says that it differs.
  const version = Number(/\bSHELL_VERSION = (\d+)/.exec(readText(VERSION_FILE))?.[1] ?? 0);
  if (version === SHELL_VERSION) return;
  const fix =
    version > SHELL_VERSION
      ? `Run \`npm install\`. If the tooling is then still the older one, ${UPGRADE}`
      : `To bring the shell up to date, ${UPGRADE}`;
  throw new UserError(
    `${VERSION_FILE}: This project's shell has version ${version}, and the tooling is for version ${SHELL_VERSION}.\n    Fix: ${fix}`,
  );
}

/** The exports that watch mode needs, and that this build of main lacks. */
export function checkShellExports({ modules }: Graph): string[] {
  return Object.entries(SHELL_FILES).flatMap(([name, file]) => {
    const module = modules.get(file);
    const isThere = module
      ? lex(module.code)[1].some((one) => one.type === 'reexport-all' || one.name === name)
      : name === 'createClient';
    if (isThere) return [];
    return `${file}: Watch mode needs this file of the shell to export ${name}.\n    Fix: Put that back. If the shell is older than the tooling, ${UPGRADE}`;
  });
}
