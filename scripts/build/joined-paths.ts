// The files that a module names relative to itself, as in join(import.meta.dirname, 'locales').
import { isAbsolute, posix, resolve } from 'node:path';
import type { Node } from 'oxc-parser';
import { calleeName } from '../analysis/ast/nodes.ts';
import { parseSource } from '../analysis/ast/parse.ts';
import type { NodeOf, Source } from '../analysis/ast/source.ts';
import type { Locator } from '../analysis/project/locator.ts';
import { lex } from '../analysis/resolve/exports.ts';
import { isKnown, UNKNOWN, valuesOf } from '../analysis/values/strings.ts';
import { type Diagnostic, diagnostic, WARNING } from '../diagnostics/diagnostic.ts';
import { memoize } from '../lib/memoize.ts';
import { isOfPackage, isOwnCode, isWithin, projectPath, SCRIPT, TYPESCRIPT } from '../lib/paths.ts';
import { packageFolderOf } from '../lib/project.ts';
import { readBytes, readText, textOf } from '../lib/sources.ts';

export interface JoinedPaths {
  /** The files to copy. */
  files: string[];
  /** Scripts in a named folder, such as migrations, that work only once they are built. */
  modules: string[];
  /** The other modules that were read to work the paths out. */
  consulted: string[];
  warnings: { start: number; found: Diagnostic }[];
}

/** What a library fills in: {{lng}}, {name}, %s, __lng__ or a glob's star. */
const PLACEHOLDER = /\{+[^/{}]*\}+|%[sd]|\b__\w+__|\*+/g;
/** Paths from the root that are never copied: the build makes them, or they are no part of the app. */
const NEVER_COPIED = /^(out|release)(\/|$)|(^|\/)(node_modules(\/|$)|\.)/;

/** Whether a file uses `import.meta` other than for `env`, so that a path can start from it. */
export const usesImportMeta = (file: string): boolean =>
  isOwnCode(file) && hasImportMeta(readBytes(file));

const hasImportMeta = memoize((bytes: Buffer) => /import\.meta(?!\.env)/.test(textOf(bytes)));

export function filesJoinedIn(source: Source, from: string, locator: Locator): JoinedPaths {
  const consulted = new Set<string>();
  const linked = withLinks(source, from, locator, consulted);
  // A linked package has a root of its own.
  const root = from.startsWith('../') ? projectPath(packageFolderOf(resolve(from))) : '';
  const result: JoinedPaths = { files: [], modules: [], consulted: [], warnings: [] };
  for (const [path, start] of pathsIn(linked, UNKNOWN)) {
    const found = !root && checkSeenFromOutput(path, source, locator);
    if (found) result.warnings.push({ start, found });
    const isFile = locator.kindOf(path) === 'file';
    if (isFile && isCopiedAlone(path, root)) result.files.push(path);
    for (const file of isFile ? [] : contentsOf(path, from, root, locator)) {
      if (needsBuilding(file)) result.modules.push(file);
      else if (!TYPESCRIPT.test(file)) result.files.push(file);
    }
  }
  return { ...result, consulted: [...consulted] };
}

/** The project's files that a module names as in `join(app.getAppPath(), 'tools/run.sh')`. */
export function filesJoinedToAppPath(source: Source, locator: Locator): string[] {
  const ofModule = pathsIn(source, UNKNOWN);
  return [...pathsIn(source, resolve('.')).keys()]
    .filter((path) => !ofModule.has(path) && !NEVER_COPIED.test(path))
    .flatMap((path) =>
      locator.kindOf(path) === 'file'
        ? path
        : contentsOf(path, projectPath(source.path), '', locator),
    )
    .filter((file) => !TYPESCRIPT.test(file));
}

/** The paths that a file computes, relative to the project's root, each with its offset in the text. */
function pathsIn(source: Source, appPath: string): Map<string, number> {
  const paths = new Map<string, number>();
  for (const node of pathExpressionsIn(source))
    for (const value of valuesOf({ source, node }, appPath)) {
      // On Windows, a path on another drive stays absolute.
      if (isAbsolute(value) && !isAbsolute(projectPath(value)))
        paths.set(projectPath(value), node.start);
    }
  return paths;
}

/** `join` or `resolve`, or what could be the team's own helper around them. */
const mayJoin = (call: NodeOf<'CallExpression'>): boolean =>
  /^(join|resolve)$/.test(calleeName(call) ?? '') ||
  (call.callee.type === 'Identifier' &&
    call.arguments.some(({ type }) => type.endsWith('Literal')));

const pathExpressionsIn = (source: Source): Node[] => [
  ...source.all('CallExpression').filter(mayJoin),
  ...source.all('TemplateLiteral').filter(({ quasis }) => quasis[0]?.value.raw === ''),
  ...source.all('BinaryExpression').filter(({ operator }) => operator === '+'),
];

const isCopiedAlone = (file: string, root: string): boolean =>
  !TYPESCRIPT.test(file) &&
  !isOfPackage(file) &&
  (root ? isWithin(file, root) : !file.startsWith('../'));

/** True of TypeScript, and of JavaScript that imports a package. Other scripts may be for a browser. */
function needsBuilding(file: string): boolean {
  if (!SCRIPT.test(file) || /^(renderer|preload|scripts|test)\/|\.(test|spec)\./.test(file))
    return false;
  if (TYPESCRIPT.test(file)) return true;
  return lex(readText(file))[0].some(
    ({ type, specifier }) => type === 'static' && /^[@\w][^:]*$/.test(specifier ?? ''),
  );
}

/** Warns of a path written for out/main, as `../../resources`: it finds the source only until packaged. */
function checkSeenFromOutput(
  path: string,
  { text }: Source,
  { kindOf }: Locator,
): Diagnostic | undefined {
  const [start = ''] = path.replace(PLACEHOLDER, UNKNOWN).split(UNKNOWN);
  const reached = /^\.\.\/([^./][^]*)/.exec(start)?.[1];
  if (
    !reached ||
    /^(out|node_modules)\b/.test(reached) ||
    !kindOf(reached) ||
    /isPackaged|resourcesPath/.test(text)
  )
    return undefined;
  return diagnostic('path-leaves-output', { path: reached }, WARNING);
}

/** The files to copy for a folder, or for the folder that a pattern starts in. */
function contentsOf(path: string, from: string, root: string, locator: Locator): string[] {
  const pattern = locator.kindOf(path) ? path : path.replace(PLACEHOLDER, UNKNOWN);
  const folder = isKnown(pattern) ? pattern : posix.dirname(`${pattern.split(UNKNOWN)[0]}x`);
  const fromRoot = posix.relative(`/base/${root}`, `/base/${folder}`);
  if (!fromRoot || NEVER_COPIED.test(fromRoot) || isBuilt(folder, locator)) return [];
  if (!isWithin(from, folder)) return locator.filesBelow(folder).map((name) => `${folder}/${name}`);

  // The module's own folder, or one above it, holds source: copy only for a pattern with an extension.
  if (isKnown(pattern) || !/\.\w+$/.test(pattern)) return [];
  const matches = locator.matchesOf(`./${pattern.slice(folder.length + 1)}`, `${folder}/x`);
  return [...matches.values()].filter((file) => !SCRIPT.test(file));
}

/** Whether a folder is one that the build makes, so that a path from out/main means its output. */
const isBuilt = (folder: string, { kindOf }: Locator): boolean =>
  /^(preload|renderer)$/.test(folder) ||
  (/^renderer\/(?!public$)[^/]+$/.test(folder) && Boolean(kindOf(`${folder}/index.html`)));

/** Lets values be traced into the team's other modules, as for `import { here } from './paths.ts'`. */
function withLinks(source: Source, from: string, locator: Locator, read: Set<string>): Source {
  function link(specifier: string): Source | undefined {
    const file = /^(node:|electron$)/.test(specifier) ? '' : locator.moduleAt(specifier, from);
    if (!file || !usesImportMeta(file)) return undefined;
    read.add(file);
    return withLinks(parseSource(resolve(file), readText(file)), file, locator, read);
  }
  return { ...source, link };
}
