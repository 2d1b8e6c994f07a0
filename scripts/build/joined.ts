// What a module names by a path that starts at its own, as in join(import.meta.dirname, 'locales').
import { posix, resolve } from 'node:path';
import { packageFolderOf } from '../lib/project.ts';
import { isOwnCode } from '../lint/edges.ts';
import { callsOf, parseSource, type Source } from '../lint/syntax.ts';
import { isKnown, UNKNOWN, valuesOf } from '../lint/values.ts';
import { type Locator, SCRIPT } from './locate.ts';
import { isWithin, projectPath, readText } from './sources.ts';
import { TYPESCRIPT } from './typescript.ts';

export interface Joined {
  /** To be copied. */
  files: string[];
  /** TypeScript in a named folder, such as migrations, which is to be compiled. */
  modules: string[];
  /** The other modules that were read to work the paths out. */
  consulted: string[];
}

/** What a library fills in: {{lng}}, {name}, %s, __lng__ or a glob's star. */
const PLACEHOLDER = /\{+[^/{}]*\}+|%[sd]|\b__\w+__|\*+/g;
/** Of the project's root. The build makes these, or they hold no part of the app. */
const NEVER_COPIED = /^(out|release)(\/|$)|(^|\/)(node_modules(\/|$)|\.)/;

export function filesJoinedIn(source: Source, from: string, locator: Locator): Joined {
  const consulted = new Set<string>();
  const linked = withLinks(source, from, locator, consulted);
  const expressions = [
    ...callsOf(source, 'join'),
    ...callsOf(source, 'resolve'),
    ...source.all('TemplateLiteral').filter(({ quasis }) => quasis[0]?.value.raw === ''),
    ...source.all('BinaryExpression').filter(({ operator }) => operator === '+'),
  ];
  // A linked package has a root of its own.
  const root = from.startsWith('../') ? packageFolderOf(resolve(from)) : resolve('.');
  const paths = expressions
    .flatMap((node) => valuesOf({ source: linked, node }, UNKNOWN))
    .filter((value) => value.startsWith(root))
    .map(projectPath);

  const joined: Joined = { files: [], modules: [], consulted: [...consulted] };
  for (const path of new Set(paths)) {
    const isFile = isKnown(path) && locator.kindOf(path) === 'file';
    if (isFile && !TYPESCRIPT.test(path)) joined.files.push(path);
    for (const file of isFile ? [] : contentsOf(path, from, projectPath(root), locator)) {
      if (!TYPESCRIPT.test(file)) joined.files.push(file);
      else if (isForMain(file)) joined.modules.push(file);
    }
  }
  return joined;
}

const isForMain = (file: string): boolean =>
  SCRIPT.test(file) && /^(main|shared)\//.test(file) && !/\.(test|spec)\./.test(file);

/** All of a folder, or of the one that a pattern starts in. */
function contentsOf(path: string, from: string, root: string, locator: Locator): string[] {
  const pattern = locator.kindOf(path) ? path : path.replace(PLACEHOLDER, UNKNOWN);
  const folder = isKnown(pattern) ? pattern : posix.dirname(`${pattern.split(UNKNOWN)[0]}x`);
  const fromRoot = posix.relative(`/base/${root}`, `/base/${folder}`);
  if (!fromRoot || NEVER_COPIED.test(fromRoot) || isBuilt(folder, locator)) return [];
  if (!isWithin(from, folder)) return locator.filesBelow(folder).map((name) => `${folder}/${name}`);

  // The module's own folder, or one above it, is source. Only files of a stated ending are meant.
  if (isKnown(pattern) || !/\.\w+$/.test(pattern)) return [];
  const matches = locator.matchesOf(`./${pattern.slice(folder.length + 1)}`, `${folder}/x`);
  return [...matches.values()].filter((file) => !SCRIPT.test(file));
}

/** As seen from out/main, these are what the build has made of them. */
const isBuilt = (folder: string, { kindOf }: Locator): boolean =>
  /^(preload|renderer)$/.test(folder) ||
  (/^renderer\/(?!public$)[^/]+$/.test(folder) && Boolean(kindOf(`${folder}/index.html`)));

/** A path may start in another of the team's modules, as in `import { here } from './paths.ts'`. */
function withLinks(source: Source, from: string, locator: Locator, read: Set<string>): Source {
  function link(specifier: string): Source | undefined {
    const file = /^(node:|electron$)/.test(specifier) ? '' : locator.moduleAt(specifier, from);
    if (!file || !isOwnCode(file)) return undefined;
    read.add(file);
    const text = readText(file);
    if (!text.includes('import.meta')) return undefined;
    return withLinks(parseSource(resolve(file), text), file, locator, read);
  }
  return { ...source, link };
}
