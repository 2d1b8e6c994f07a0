// A program is a file that main has the system or an interpreter run. The build cannot read what
// it needs, so the files beside it are copied with it.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import type { Locator } from '../analysis/project/locator.ts';
import { isOfPackage, SCRIPT, TYPESCRIPT } from '../lib/paths.ts';

const EXTENSIONS =
  /\.(pyw?|(ba|z|fi)?sh|command|rb|pl|php|lua|r|jl|tcl|ps1|bat|cmd|vbs|ahk|applescript|scpt|swift|jar|exe)$/i;
/** The first bytes of a shebang, and of an ELF, a Mach-O, a universal and a Windows binary. */
const MAGIC = /^(2321|7f454c46|c[ef]faedfe|cafebabe|4d5a[0-9]000)/;
/** These configure the source beside them, and a copy would change how Node loads the output. */
const SETTINGS = /(^|\/)(package|tsconfig[^/]*)\.json$/;

export const hasExecutableBit = (file: string): boolean => (statSync(file).mode & 0o100) !== 0;

function firstBytesOf(file: string): string {
  const [handle, bytes] = [openSync(file, 'r'), Buffer.alloc(4)];
  try {
    return bytes.toString('hex', 0, readSync(handle, bytes));
  } finally {
    closeSync(handle);
  }
}

/** Some file systems mark every file as executable, so that counts only without an extension. */
export const isProgram = (file: string): boolean =>
  EXTENSIONS.test(file) ||
  // An addon is loaded by Node, and mostly lies among its compiler's output.
  (MAGIC.test(firstBytesOf(file)) && !file.endsWith('.node')) ||
  (posix.extname(file) === '' && hasExecutableBit(file));

/** Whether code names a JavaScript runtime as a command, which is then another program too. */
export const startsRuntime = (code: string): boolean =>
  /(["'`]|bin\/)(node|bun|deno)(\.exe)?(["'`]| +["'$-])/.test(code);

export const isBytecodeCache = (file: string): boolean => /(^|\/)__pycache__\//.test(file);

/** The programs among these files, and the files beside them. `code` names the files. */
export function programsWithNeighbours(files: string[], code: string, locator: Locator): string[] {
  const mayRunScripts = startsRuntime(code) || /child_process|execPath/.test(code);
  const programs = files.filter(
    (file) => !isOfPackage(file) && (isProgram(file) || (mayRunScripts && SCRIPT.test(file))),
  );
  const oneOfEachKind = new Map(
    programs.map((file) => [posix.dirname(file) + posix.extname(file), file]),
  );
  const neighbours = [...oneOfEachKind.values()].flatMap((file) => filesBeside(file, locator));
  return [...new Set([...programs, ...neighbours])];
}

function filesBeside(program: string, { disk, filesBelow, kindOf }: Locator): string[] {
  const [folder, extension] = [posix.dirname(program), posix.extname(program)];
  // A project's root has much that must not ship, such as keys and the lock file.
  if (/^[./]+$/.test(folder) || (folder.startsWith('../') && kindOf(`${folder}/node_modules`)))
    return (disk.list?.(folder) ?? [])
      .filter((name) => extension !== '' && /^[^.]/.test(name) && name.endsWith(extension))
      .map((name) => posix.join(folder, name))
      .filter((file) => kindOf(file) === 'file');

  const all = filesBelow(folder).map((name) => `${folder}/${name}`);
  // A virtual environment is tied to the machine that has made it.
  const environments = all.flatMap((file) => /^(.+\/)pyvenv\.cfg$/.exec(file)?.[1] ?? []);
  const holdsSource = all.some((file) => TYPESCRIPT.test(file) && SCRIPT.test(file));
  const isSource = (file: string): boolean =>
    TYPESCRIPT.test(file) ||
    (holdsSource && (SETTINGS.test(file) || (SCRIPT.test(file) && !SCRIPT.test(program))));
  return all.filter(
    (file) =>
      !isSource(file) &&
      !isBytecodeCache(file) &&
      !environments.some((environment) => file.startsWith(environment)),
  );
}
