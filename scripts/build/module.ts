// One source file of main, a worker or a utility process becomes one output module, so Node
// evaluates them in the order, and with the meaning, that the source has.
import { createHash } from 'node:crypto';
import { extname, isAbsolute, posix, resolve } from 'node:path';
import { stringOf } from '../analysis/ast/nodes.ts';
import { parseSource } from '../analysis/ast/parse.ts';
import type { Source } from '../analysis/ast/source.ts';
import { importsOf, namesTakenFrom } from '../analysis/loads/imports.ts';
import { loadsOf } from '../analysis/loads/loads.ts';
import { filesToCopy } from '../analysis/project/linked-files.ts';
import type { Locator } from '../analysis/project/locator.ts';
import { lex } from '../analysis/resolve/exports.ts';
import { isElectron, isNodeModule, isRelative } from '../analysis/runtime/specifiers.ts';
import { isKnown, UNKNOWN, valuesOf } from '../analysis/values/strings.ts';
import { askRules } from '../checker/engine/run-rules.ts';
import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic.ts';
import { type Finding, toFinding } from '../diagnostics/released.ts';
import { memoize } from '../lib/memoize.ts';
import { packageNameOf } from '../lib/package-name.ts';
import { isOfPackage, isOwnCode, placeInOutput, SCRIPT } from '../lib/paths.ts';
import { readBytes } from '../lib/sources.ts';
import { shortIndexes, shortIndexOf } from './barrels.ts';
import { filesJoinedIn, filesJoinedToAppPath, usesImportMeta } from './joined-paths.ts';
import { isBytecodeCache, programsWithNeighbours } from './programs.ts';
import { type Reference, referenceAt, urlReferencesIn } from './references.ts';
import { isData, type Options, type Transpiled } from './transpile.ts';
import { viteFlagOf } from './vite-syntax.ts';

export interface Module {
  path: string;
  /** JavaScript, with its references still as the source has them. */
  code: string;
  map?: string;
  /**
   * By kind. `module`: imported. `computed`: a computed `import()` may load it. `named`: by a URL,
   * as for a worker. `found`: lies in a folder that the module names, and has no place in the text.
   */
  references: (Reference & { kind: 'module' | 'computed' | 'named' | 'found' })[];
  /** The other modules that were read to evaluate its paths. A save of one invalidates it too. */
  consulted?: string[];
  /** The source files to copy unchanged, by their path below out/. */
  copies: Map<string, string>;
  /** The programs that it names, with the files beside them. They are among `copies`. */
  programs?: string[];
  /** The same for those that it names from `app.getAppPath()`. They are not copied, but packaged. */
  programsInRoot?: string[];
  /** The packages that it leaves to Node. */
  externals: string[];
  /** `start` is an offset in `code`. */
  diagnostics: { start: number; found: Diagnostic }[];
}

export interface Settings {
  options: Options;
  /** The packages that ship in node_modules. */
  externals: string[];
  assets: string[];
  locator: Locator;
}

export function modulePlaceOf(path: string): string {
  const place = placeInOutput(path);
  return SCRIPT.test(place) ? place.replace(/\.(c|m)?[jt]sx?$/, '.$1js') : `${place}.js`;
}

export const builtPathOf = memoize((path) => resolve('out', modulePlaceOf(path)));

export async function linkModule(
  path: string,
  settings: Settings,
  transpile: (path: string) => Promise<Transpiled>,
): Promise<Module> {
  const module: Module = {
    path,
    code: '',
    references: [],
    copies: new Map(),
    externals: [],
    diagnostics: [],
  };
  if (settings.assets.includes(extname(path)))
    return { ...module, code: `export default ${JSON.stringify(`./${assetNameOf(path)}`)};\n` };
  Object.assign(
    module,
    shortIndexes.has(path) ? { code: shortIndexes.get(path) } : await transpile(path),
  );
  if (isData(path)) return module;

  const [imports] = lex(module.code);
  const parsed = (): Source => parseSource(resolve(`${path}.js`), module.code);
  for (const one of imports) {
    if (one.type === 'import-meta') continue;
    if (one.type === 'dynamic' && (one.glob || one.specifier === undefined)) continue;
    const isStatic = one.type !== 'dynamic';
    const [start, end] = isStatic ? [one.start - 1, one.end + 1] : [one.start, one.end];
    const found = link(module, one.specifier ?? '', start, settings);
    const file =
      found && shortIndexOf(found, module.code.slice(one.importStart, end), settings.locator);
    const dropUpTo =
      file && one.attributesStart >= 0 ? one.importEnd - (isStatic ? 0 : 1) : undefined;
    if (file)
      module.references.push({
        kind: 'module',
        start,
        end,
        isLiteral: true,
        files: new Map([[one.specifier ?? '', file]]),
        dropUpTo,
      });
  }
  if (imports.some((one) => one.type === 'dynamic' && (one.glob || one.specifier === undefined)))
    linkComputed(module, parsed(), settings);
  const importsPaths = (): boolean =>
    module.references.some(({ files }) => [...files.values()].some(usesImportMeta));
  const mayNameFiles = imports.some(({ type }) => type === 'import-meta') || importsPaths();
  if (mayNameFiles || /\.c[jt]s$/.test(path)) linkFiles(module, parsed(), settings);
  if (isOwnCode(path) && module.code.includes('getAppPath')) {
    const files = filesJoinedToAppPath(parsed(), settings.locator);
    module.programsInRoot = programsWithNeighbours(files, module.code, settings.locator);
  }
  return module;
}

function assetNameOf(path: string): string {
  const hash = createHash('sha256').update(readBytes(path)).digest('hex').slice(0, 8);
  return `${posix.basename(path, extname(path))}-${hash}${extname(path)}`;
}

/** The source behind an import. Undefined if Node is to find it, which the rule checks then try. */
function link(
  module: Module,
  specifier: string,
  start: number,
  settings: Settings,
): string | undefined {
  if (
    isNodeModule(specifier) ||
    isElectron(specifier) ||
    /^(data|file):/.test(specifier) ||
    isAbsolute(specifier)
  )
    return undefined;
  const flag = viteFlagOf(specifier);
  if (flag) {
    module.diagnostics.push({
      start,
      found: diagnostic('vite-query-in-main', { specifier, flag }),
    });
    return undefined;
  }
  if (settings.externals.includes(packageNameOf(specifier)))
    return void module.externals.push(specifier);
  const file = settings.locator.moduleAt(specifier, module.path);
  return file && admit(module, file, start, settings) ? file : undefined;
}

function admit(module: Module, file: string, start: number, { assets }: Settings): boolean {
  const extension = extname(file);
  if (assets.includes(extension)) {
    // The import gives "./name", which must resolve both from the importer and from out/main.
    for (const folder of ['main', posix.dirname(placeInOutput(module.path))])
      module.copies.set(`${folder}/${assetNameOf(file)}`, file);
    return true;
  }
  const ifOther =
    extension === '.node'
      ? diagnostic('own-addon-import', { file })
      : diagnostic('not-importable', { extension });
  const found =
    SCRIPT.test(file) || isData(file) ? askRules('checkEdge', module.path, file) : ifOther;
  if (found) module.diagnostics.push({ start, found });
  return !found;
}

/** `import(expression)` gets every file that the expression can name. */
function linkComputed(module: Module, source: Source, settings: Settings): void {
  for (const { source: node, options, end } of source.all('ImportExpression')) {
    if (stringOf(node) !== undefined) continue;
    const files = new Map<string, string>();
    for (const value of valuesOf({ source, node }, '')) {
      const file = isKnown(value) && link(module, value, node.start, settings);
      if (file) files.set(value, file);
      const name = packageNameOf(value);
      if (
        isKnown(value) ||
        !isKnown(name) ||
        name.includes(':') ||
        isAbsolute(value) ||
        settings.externals.includes(name)
      )
        continue;
      const matches = [...settings.locator.matchesOf(value, module.path)].filter(
        ([, one]) => (SCRIPT.test(one) || isData(one)) && one !== module.path,
      );
      const namesPackageFiles = !isRelative(value) && matches.every(([, one]) => isOfPackage(one));
      const specifier = value.replaceAll(UNKNOWN, '*');
      const refuse = (found: Diagnostic): void =>
        void module.diagnostics.push({ start: node.start, found });
      if (namesPackageFiles) refuse(diagnostic('computed-package-import', { specifier, name }));
      else if (matches.length === 0) refuse(diagnostic('no-file-matches', { specifier }));
      else
        for (const [written, one] of matches)
          if (admit(module, one, node.start, settings)) files.set(written, one);
    }
    if (files.size > 0)
      module.references.push({
        ...referenceAt(node, files),
        kind: 'computed',
        dropUpTo: options ? end - 1 : undefined,
      });
  }
}

/** Adds the files that a module reads, starts or requires by a path relative to its own. */
function linkFiles(module: Module, source: Source, { locator }: Settings): void {
  const copied: string[] = [];
  const copy = (file: string): void => {
    for (const one of filesToCopy(file))
      if (one === file || !isBytecodeCache(one)) copied.push(one);
  };
  const named = urlReferencesIn(
    source,
    module.path,
    locator,
    ({ start }, found) => found && module.diagnostics.push({ start, found }),
  );
  for (const { node: _node, ...reference } of named) {
    module.references.push({ ...reference, kind: 'named' });
    for (const file of reference.files.values()) if (!SCRIPT.test(file)) copy(file);
  }
  const { files, modules, consulted, warnings } = filesJoinedIn(source, module.path, locator);
  files.filter((file) => !isBytecodeCache(file)).forEach(copy);
  module.consulted = consulted;
  module.diagnostics.push(...warnings);
  if (modules.length > 0)
    module.references.push({
      kind: 'found',
      start: 0,
      end: 0,
      isLiteral: false,
      files: new Map(modules.map((file) => [file, file])),
    });

  for (const { kind, target } of loadsOf(source)) {
    const specifier = stringOf(target) ?? '';
    const file =
      kind === 'require' &&
      isRelative(specifier) &&
      (locator.moduleAt(specifier, module.path) ??
        locator.moduleAt(`${specifier}.cjs`, module.path));
    if (!file) continue;
    if (SCRIPT.test(file))
      module.references.push({
        ...referenceAt(target, new Map([[specifier, file]])),
        kind: 'module',
      });
    else copy(file);
  }
  module.programs = programsWithNeighbours(copied, module.code, locator);
  for (const file of [...copied, ...module.programs]) module.copies.set(placeInOutput(file), file);
}

/** The names that a module takes from one of its imports. */
export function namesAskedOf({ path, code }: Module, specifier: string): string[] {
  const source = parseSource(resolve(`${path}.js`), code);
  return importsOf(source)
    .filter((one) => one.specifier === specifier)
    .flatMap((one) => [...one.names, ...namesTakenFrom(source, one)].map(({ name }) => name));
}

/** @deprecated Released in 0.2.0, with problems as text. */
export async function loadModule(
  ...args: Parameters<typeof linkModule>
): Promise<Module & { findings: { start: number; finding: Finding }[] }> {
  const module = await linkModule(...args);
  return {
    ...module,
    findings: module.diagnostics.map(({ start, found }) => ({ start, finding: toFinding(found) })),
  };
}
