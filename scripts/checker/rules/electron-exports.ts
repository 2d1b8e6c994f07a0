import { resolve } from 'node:path';
import type { Node } from 'oxc-parser';
import { isBundle } from '../../analysis/ast/bundles.ts';
import { isFallenBackOn, parentOf } from '../../analysis/ast/nodes.ts';
import { reachOf } from '../../analysis/ast/reach.ts';
import { usesOf } from '../../analysis/ast/scope.ts';
import type { Source } from '../../analysis/ast/source.ts';
import { electronImportsFrom, electronNamesIn } from '../../analysis/loads/electron-imports.ts';
import { electronExportsUsed, importsOf } from '../../analysis/loads/imports.ts';
import { realDisk } from '../../analysis/resolve/disk.ts';
import { isModule } from '../../analysis/resolve/exports.ts';
import { createResolver } from '../../analysis/resolve/node-resolver.ts';
import { has, lacksName } from '../../analysis/runtime/features.ts';
import type { Place } from '../../analysis/runtime/places.ts';
import { isElectron, isPackage } from '../../analysis/runtime/specifiers.ts';
import { type Diagnostic, diagnostic, WARNING } from '../../diagnostics/diagnostic.ts';
import { projectPath } from '../../lib/paths.ts';
import { readText } from '../../lib/sources.ts';
import type { Environment, Link, PackageFile, Report } from './context.ts';
import type { Rule } from './rule.ts';

const ONLY_IN_PRELOAD = ['contextBridge', 'ipcRenderer', 'webFrame', 'webUtils'];
const IN_SANDBOX = [...ONLY_IN_PRELOAD, 'crashReporter', 'nativeImage', 'sharedTexture'];
const ELECTRON_EXPORTS: Partial<Record<Place, string[]>> = {
  'sandboxed preload': IN_SANDBOX,
  preload: [...IN_SANDBOX, 'shell', 'clipboard'],
  utility: ['net', 'systemPreferences', 'localAIHandler', 'LanguageModelUtility'],
};

export const electronExports: Rule = {
  finds: 'An export of `electron` that another process or a newer version has',
  caughtBy: ['build', 'checker'],
  dependsOnLaunch: true,
  checkElectronImport: checkExport,
  checkLink: checkDependency,
  checkPackageFile: checkBundledFile,

  // In main, a lexer finds the names of a plain import, and any other import has the file parsed.
  trigger: ({ bundler }) => bundler !== undefined && /["'`]electron/,
  checkFile({ source, place, major, author, report }) {
    const isAbsent = (name: string): boolean => checkExport(name, { place, major }) !== undefined;
    for (const { name, node } of electronExportsUsed(source, importsOf(source), isAbsent)) {
      const found = checkExport(name, { place, major });
      if (!found) continue;
      // A named import fails as the module is linked. A property is only undefined, until it is used.
      if (/Specifier$/.test(node.parent?.type ?? '')) report(node, found);
      else if (author === 'team' && !isFallenBackOn(node))
        report(node, checkExport(name, { place, major: undefined }));
      else if (author === 'app') reportDereferences(source, node, found, report);
    }
  },
};

function checkExport(name: string, { place, major }: Environment): Diagnostic | undefined {
  if (lacksName(major, name)) return diagnostic('export-too-new', { name, major });
  const isOfPreload = ONLY_IN_PRELOAD.includes(name);
  const hasMoved = name === 'clipboard' && has(major, 'clipboard only in main');
  const exists =
    place === 'main'
      ? !isOfPreload
      : !hasMoved && (ELECTRON_EXPORTS[place]?.includes(name) ?? true);
  return exists ? undefined : diagnostic('export-of-other-process', { name, place, isOfPreload });
}

/** The build does not look into a dependency otherwise. The check of a whole app does. */
function checkDependency(link: Link): Diagnostic | undefined {
  const { kind, author, specifier, files, place = 'main', major } = link;
  if (author !== 'team' || kind === 'require' || !isPackage(specifier)) return undefined;
  for (const { name, file } of electronImportsFrom(link.file, files)) {
    const found = checkExport(name, { place, major });
    if (found) return asOfPackage(found, specifier, projectPath(file), false);
  }
  return undefined;
}

/** A preload's bundle keeps a package's imports of "electron", whether they are used or not. */
function checkBundledFile({
  name: specifier,
  file,
  place,
  imports,
}: PackageFile): Diagnostic | undefined {
  if (place !== 'preload' || !imports.some(({ path }) => isElectron(path))) return undefined;
  const names = electronNamesIn(resolve(file), readText(file));
  const { sideEffects = true } = createResolver(realDisk()).scopeOf(resolve(file)).manifest;
  // The bundle may leave out a file that is for main alone.
  if (sideEffects !== true && !names.some((name) => ONLY_IN_PRELOAD.includes(name)))
    return undefined;
  const found = names.map((name) => checkExport(name, { place, major: undefined })).find(Boolean);
  return found && asOfPackage(found, specifier, file, true);
}

function asOfPackage(
  found: Diagnostic,
  specifier: string,
  file: string,
  isBundled: boolean,
): Diagnostic {
  if (found.code !== 'export-of-other-process')
    return { ...found, through: { name: specifier, file } };
  const disk = realDisk();
  const resolver = createResolver(disk);
  const required = resolver.resolve(specifier, resolve('package.json'), 'require').file;
  const hasCommonJs = required !== undefined && !isModule(required, disk, resolver);
  const { name, place } = found.args;
  return diagnostic('package-of-other-process', {
    specifier,
    name,
    place,
    file,
    hasCommonJs,
    isBundled,
  });
}

function reportDereferences(source: Source, node: Node, found: Diagnostic, report: Report): void {
  const uses = node.type === 'Identifier' ? usesOf(source, node.name, node) : [node];
  for (const use of uses) {
    const parent = parentOf(use);
    const isUsed =
      parent?.type === 'NewExpression'
        ? parent.callee === use
        : parent?.type === 'MemberExpression' && !parent.optional;
    const reach = isUsed && reachOf(source, use);
    if (reach === 'always') report(use, found);
    if (reach === 'called' && !isBundle(source)) report(use, { ...found, ...WARNING });
  }
}
